package dev.onceback.junit;

import dev.onceback.internal.call.CallObserver;
import dev.onceback.internal.call.Site;
import dev.onceback.internal.finding.CallEvent;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ExtensionContext.Store;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/**
 * One run of the Jupiter engine: keeps a {@link Scope} for each of its contexts, and fails those
 * that end with a charge. JUnit closes it when the run ends.
 */
@SuppressWarnings("deprecation") // Before 5.13, JUnit closes only a CloseableResource.
final class TestRun implements AutoCloseable, Store.CloseableResource {
  private static final Namespace NAMESPACE = Namespace.create(TestRun.class);

  // The agent has one source of witnesses, so all the runs in a JVM share these.
  private static final Attribution ATTRIBUTION = new Attribution();
  private static final Ledger LEDGER = new Ledger();
  private static int runs;

  /** An open scope, and what frees the thread that opened it. */
  private record Opened(Scope scope, Runnable unbind) {}

  private final Scope root;

  private TestRun(ExtensionContext context) {
    Settings settings = Settings.of(context);
    root = new Scope(null, "the run", null, Terms.of(context, settings), settings);
    ATTRIBUTION.opened(root);
    countRuns(1);
  }

  static synchronized TestRun of(ExtensionContext context) {
    Store store = context.getRoot().getStore(NAMESPACE);
    TestRun run = store.get(TestRun.class, TestRun.class);
    if (run == null) {
      run = new TestRun(context.getRoot());
      store.put(TestRun.class, run);
    }
    return run;
  }

  private static synchronized void countRuns(int change) {
    runs += change;
    Site.witnessAll(runs == 0 ? null : TestRun::follow);
  }

  private static @Nullable CallObserver follow(
      String method, String source, CallEvent moment, boolean patient) {
    Origin origin = ATTRIBUTION.ofCurrentThread();
    if (origin == null) {
      return null;
    }
    FollowedCall call = new FollowedCall(LEDGER, ATTRIBUTION, origin, method, source, moment);
    if (!patient) {
      LEDGER.awaits(call);
    }
    return call;
  }

  void openClass(ExtensionContext context) {
    String name = context.getRequiredTestClass().getSimpleName();
    open(context, name, null, Terms.of(context, root.settings).expectingNothing());
  }

  void openTest(ExtensionContext context) {
    Method method = context.getRequiredTestMethod();
    String name = context.getRequiredTestClass().getSimpleName() + "." + method.getName();
    if (!context.getDisplayName().startsWith(method.getName() + "(")) {
      name += " (" + context.getDisplayName() + ")";
    }
    open(context, name, Authorship.name(method), Terms.of(context, root.settings));
  }

  void openDynamicTest(ExtensionContext context) {
    Scope factory = scopeAround(context.getParent().orElseThrow());
    String name = factory.name + " (" + context.getDisplayName() + ")";
    open(context, name, factory.method, factory.terms.expectingNothing());
  }

  /**
   * A class does not hold its thread between its own methods: while it waits for its tests, JUnit
   * gives that thread other work.
   */
  private void open(ExtensionContext context, String name, @Nullable String method, Terms terms) {
    Store store = context.getStore(NAMESPACE);
    if (store.get(context.getUniqueId()) != null) {
      return; // The extension is registered twice.
    }
    Scope scope = new Scope(scopeAround(context), name, method, terms, root.settings);
    ATTRIBUTION.opened(scope);
    Runnable unbind = scope.isTest() ? ATTRIBUTION.bind(new Origin.Known(scope)) : () -> {};
    store.put(context.getUniqueId(), new Opened(scope, unbind));
  }

  private Scope scopeAround(ExtensionContext context) {
    for (ExtensionContext each = context; each != null; each = each.getParent().orElse(null)) {
      Opened opened = each.getStore(NAMESPACE).get(each.getUniqueId(), Opened.class);
      if (opened != null) {
        return opened.scope();
      }
    }
    return root;
  }

  /** Runs one of the user's methods, on whichever thread, as part of its scope. */
  <T extends @Nullable Object> T proceed(Invocation<T> invocation, ExtensionContext context)
      throws Throwable {
    Runnable unbind = ATTRIBUTION.bind(new Origin.Known(scopeAround(context)));
    try {
      return invocation.proceed();
    } finally {
      unbind.run();
    }
  }

  /** Ends the scope of a context, if it has one. */
  static void close(ExtensionContext context) {
    Opened opened = context.getStore(NAMESPACE).remove(context.getUniqueId(), Opened.class);
    if (opened != null) {
      opened.unbind().run();
      boolean cutShort =
          !opened.scope().awaited().isEmpty() && context.getExecutionException().isPresent();
      judge(opened.scope(), cutShort);
    }
  }

  @Override
  public void close() {
    try {
      judge(root, false);
    } finally {
      countRuns(-1);
    }
  }

  /** A test that was cut short is not also blamed for a finding that it never reached. */
  private static void judge(Scope scope, boolean cutShort) {
    List<String> failures = new ArrayList<>();
    for (Charge charge : LEDGER.close(scope)) {
      failures.add(charge.describe(scope));
    }
    ATTRIBUTION.closed(scope);
    if (!cutShort) {
      for (FindingKind kind : scope.awaited()) {
        failures.add("Expected the finding " + kind.label() + ", but the test caused none.");
      }
    }
    if (!failures.isEmpty()) {
      throw new AssertionError(String.join(System.lineSeparator(), failures));
    }
  }
}
