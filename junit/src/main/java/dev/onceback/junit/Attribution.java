package dev.onceback.junit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides whose call the current thread is making. The first of these that applies decides:
 *
 * <ol>
 *   <li>The thread is running a test, or the callback of a test's call.
 *   <li>Its task was written in a test method that runs only once.
 *   <li>Tests run one at a time, and either this one started the thread, or the thread and all
 *       others had nothing to do when it began.
 * </ol>
 *
 * <p>Otherwise the origin is {@link Origin.Doubtful}. That a test started the thread is not enough,
 * since a shared pool starts its threads on behalf of whoever first needs one.
 */
final class Attribution {
  /** Whom a thread works for or, if {@code inherited}, whom its parent did when it was made. */
  private record Binding(Origin origin, boolean inherited) {}

  private static final ThreadLocal<@Nullable Binding> BINDINGS =
      new InheritableThreadLocal<>() {
        @Override
        protected @Nullable Binding childValue(@Nullable Binding parent) {
          return parent == null ? null : new Binding(parent.origin(), true);
        }
      };

  /** The JVM's and the build tool's own, which no test can have left work with. */
  private final Set<Thread> oldThreads = Activity.threads();

  private final Set<Scope> open = new LinkedHashSet<>();
  private final Map<String, Scope> lastRunOfMethod = new HashMap<>();
  private final Set<String> repeatedMethods = new HashSet<>();

  /** What was idle when the running test began, provided that nothing was busy. */
  private Set<Thread> idleThreads = Set.of();

  synchronized void opened(Scope scope) {
    open.add(scope);
    idleThreads = scope.isTest() && !scope.settings.parallel() ? idleThreads() : Set.of();
    if (scope.method != null && lastRunOfMethod.put(scope.method, scope) != null) {
      repeatedMethods.add(scope.method);
    }
  }

  synchronized void closed(Scope scope) {
    open.remove(scope);
    if (open.isEmpty()) {
      lastRunOfMethod.clear();
      repeatedMethods.clear();
    }
    idleThreads = Set.of();
  }

  private Set<Thread> idleThreads() {
    Set<Thread> threads = Activity.threads();
    threads.removeAll(oldThreads);
    threads.remove(Thread.currentThread());
    return threads.stream().anyMatch(Activity::hasWork) ? Set.of() : threads;
  }

  /** Makes this thread's calls those of the origin, until the result is run. */
  Runnable bind(Origin origin) {
    Binding before = BINDINGS.get();
    BINDINGS.set(new Binding(origin, false));
    return before == null ? BINDINGS::remove : () -> BINDINGS.set(before);
  }

  /** Whether this thread is running a test or a callback. */
  boolean isBound() {
    Binding binding = BINDINGS.get();
    return binding != null && !binding.inherited();
  }

  /** Returns null for a call by a test that does not use the extension, or by another extension. */
  @Nullable Origin ofCurrentThread() {
    Binding binding = BINDINGS.get();
    if (binding != null && !binding.inherited()) {
      return binding.origin();
    }
    Scope starter =
        binding != null && binding.origin() instanceof Origin.Known known ? known.scope() : null;
    String author = Authorship.ofCurrentTask();
    return author == null ? ofAnonymousTask(starter) : ofTaskBy(author, starter);
  }

  private synchronized @Nullable Origin ofTaskBy(String author, @Nullable Scope starter) {
    List<Scope> suspects = running();
    suspects.removeIf(scope -> !author.equals(scope.method));
    if (!suspects.isEmpty() && repeatedMethods.contains(author)) {
      return among(suspects, starter); // The task may be that of another invocation.
    }
    Scope test = lastRunOfMethod.get(author);
    if (test == null) {
      return null;
    }
    return new Origin.Known(starter != null && author.equals(starter.method) ? starter : test);
  }

  private synchronized @Nullable Origin ofAnonymousTask(@Nullable Scope starter) {
    List<Scope> suspects = running();
    return suspects.isEmpty() ? null : among(suspects, starter);
  }

  private Origin among(List<Scope> suspects, @Nullable Scope starter) {
    Scope first = suspects.get(0);
    if (suspects.size() == 1
        && !first.settings.parallel()
        && (first.equals(starter) || idleThreads.contains(Thread.currentThread()))) {
      return new Origin.Known(first);
    }
    Scope scope = suspects.stream().reduce(first, Scope::sharedWith);
    if (starter != null) {
      scope = scope.sharedWith(starter);
    }
    while (scope.isTest()) {
      scope = Objects.requireNonNull(scope.parent);
    }
    return new Origin.Doubtful(scope, List.copyOf(suspects), Thread.currentThread(), starter);
  }

  /** The open scopes with nothing open inside them. */
  private List<Scope> running() {
    List<Scope> innermost = new ArrayList<>(open);
    open.forEach(scope -> innermost.remove(scope.parent));
    return innermost;
  }
}
