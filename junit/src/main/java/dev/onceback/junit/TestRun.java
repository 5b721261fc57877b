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
 * One run of the Jupiter engine: keeps a {@link TestScope} for each of its contexts, and fails
 * those that end with a finding. JUnit closes it when the run ends.
 */
@SuppressWarnings("deprecation") // Before 5.13, JUnit closes only a CloseableResource.
final class TestRun implements AutoCloseable, Store.CloseableResource {
  private static final Namespace NAMESPACE = Namespace.create(TestRun.class);

  // The agent has one source of observers, so all the runs in a JVM share these.
  private static final Attribution ATTRIBUTION = new Attribution();
  private static final FindingCollector COLLECTOR = new FindingCollector();
  private static int runs;

  /** An open scope. If it is still in its context's store when that ends, JUnit closes it. */
  private record Opened(TestScope scope, ExtensionContext context, Runnable unbind)
      implements AutoCloseable, Store.CloseableResource {
    @Override
    public void close() {
      unbind.run();
      boolean cutShort = !scope.awaited().isEmpty() && context.getExecutionException().isPresent();
      closeAndCheck(scope, cutShort);
    }
  }

  private final TestScope root;

  private TestRun(ExtensionContext context) {
    ExtensionSettings settings = ExtensionSettings.of(context);
    root = new TestScope(null, "the run", null, Expectations.of(context, settings), settings);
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
    Site.observeAll(runs == 0 ? null : TestRun::observe);
  }

  private static @Nullable CallObserver observe(
      String method, String source, CallEvent event, boolean waitsForever) {
    CallOwner owner = ATTRIBUTION.ofCurrentThread();
    if (owner == null) {
      return null;
    }
    ObservedCall call = new ObservedCall(COLLECTOR, ATTRIBUTION, owner, method, source, event);
    if (!waitsForever) {
      COLLECTOR.expectCompletion(call);
    }
    return call;
  }

  void openClass(ExtensionContext context) {
    String name = context.getRequiredTestClass().getSimpleName();
    open(context, name, null, Expectations.of(context, root.settings).expectingNothing());
    ATTRIBUTION.standsFor(scopeAround(context), context.getRequiredTestClass());
  }

  void openTest(ExtensionContext context) {
    Method method = context.getRequiredTestMethod();
    String name =
        context.getRequiredTestClass().getSimpleName()
            + JupiterFeatures.classInvocationOf(context)
            + "."
            + method.getName();
    if (!context.getDisplayName().startsWith(method.getName() + "(")) {
      name += " (" + context.getDisplayName() + ")";
    }
    open(context, name, TestMethodLocator.name(method), Expectations.of(context, root.settings));
  }

  void openDynamicTest(ExtensionContext context) {
    TestScope factory = scopeAround(context.getParent().orElseThrow());
    String name = factory.name + " (" + context.getDisplayName() + ")";
    open(context, name, factory.method, factory.expectations.expectingNothing());
  }

  /**
   * A class does not hold its thread between its own methods: while it waits for its tests, JUnit
   * gives that thread other work.
   */
  private void open(
      ExtensionContext context, String name, @Nullable String method, Expectations expectations) {
    Store store = context.getStore(NAMESPACE);
    if (store.get(context.getUniqueId()) != null) {
      return; // The extension is registered twice, or the class was opened for its constructor.
    }
    TestScope scope =
        new TestScope(scopeAround(context), name, method, expectations, root.settings);
    ATTRIBUTION.opened(scope);
    Runnable unbind = scope.isTest() ? ATTRIBUTION.bind(new CallOwner.Known(scope)) : () -> {};
    store.put(context.getUniqueId(), new Opened(scope, context, unbind));
  }

  private TestScope scopeAround(ExtensionContext context) {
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
    Runnable unbind = ATTRIBUTION.bind(new CallOwner.Known(scopeAround(context)));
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
      opened.close();
    }
  }

  @Override
  public void close() {
    try {
      closeAndCheck(root, false);
    } finally {
      countRuns(-1);
    }
  }

  /** A test that was cut short is not also blamed for a finding that it never reached. */
  private static void closeAndCheck(TestScope scope, boolean cutShort) {
    List<String> failures = new ArrayList<>();
    for (AttributedFinding finding : COLLECTOR.close(scope)) {
      failures.add(finding.describe(scope));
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
