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
 *   <li>It is running a method around an invocation of a parameterised class.
 *   <li>Its task was written in a test method that runs only once.
 *   <li>Tests run one at a time, and either this one started the thread, or the thread and all
 *       others had nothing to do when it began.
 * </ol>
 *
 * <p>Otherwise the owner is {@link CallOwner.Ambiguous}. That a test started the thread is not
 * enough, since a shared pool starts its threads on behalf of whoever first needs one.
 */
final class Attribution {
  /** Whom a thread works for or, if {@code inherited}, whom its parent did when it was made. */
  private record Binding(CallOwner owner, boolean inherited) {}

  private static final ThreadLocal<@Nullable Binding> BINDINGS =
      new InheritableThreadLocal<>() {
        @Override
        protected @Nullable Binding childValue(@Nullable Binding parent) {
          return parent == null ? null : new Binding(parent.owner(), true);
        }
      };

  /** The JVM's and the build tool's own, which no test can have left work with. */
  private final Set<Thread> oldThreads = ThreadActivity.threads();

  private final Set<TestScope> open = new LinkedHashSet<>();
  private final Map<String, TestScope> lastRunOfMethod = new HashMap<>();
  private final Map<TestScope, Class<?>> classes = new HashMap<>();
  private final Set<String> repeatedMethods = new HashSet<>();

  /** What was idle when the running test began, provided that nothing was busy. */
  private Set<Thread> idleThreads = Set.of();

  synchronized void opened(TestScope scope) {
    open.add(scope);
    idleThreads = scope.isTest() && !scope.settings.parallel() ? idleThreads() : Set.of();
    if (scope.method != null && lastRunOfMethod.put(scope.method, scope) != null) {
      repeatedMethods.add(scope.method);
    }
  }

  synchronized void standsFor(TestScope scope, Class<?> testClass) {
    classes.put(scope, testClass);
  }

  synchronized void closed(TestScope scope) {
    classes.remove(scope);
    open.remove(scope);
    if (open.isEmpty()) {
      lastRunOfMethod.clear();
      repeatedMethods.clear();
    }
    idleThreads = Set.of();
  }

  private Set<Thread> idleThreads() {
    Set<Thread> threads = ThreadActivity.threads();
    threads.removeAll(oldThreads);
    threads.remove(Thread.currentThread());
    return threads.stream().anyMatch(ThreadActivity::hasWork) ? Set.of() : threads;
  }

  /** Makes this thread's calls those of the owner, until the result is run. */
  Runnable bind(CallOwner owner) {
    Binding before = BINDINGS.get();
    BINDINGS.set(new Binding(owner, false));
    return before == null ? BINDINGS::remove : () -> BINDINGS.set(before);
  }

  /** Whether this thread is running a test or a callback. */
  boolean isBound() {
    Binding binding = BINDINGS.get();
    return binding != null && !binding.inherited();
  }

  /** Returns null for a call by a test that does not use the extension, or by another extension. */
  @Nullable CallOwner ofCurrentThread() {
    Binding binding = BINDINGS.get();
    if (binding != null && !binding.inherited()) {
      return binding.owner();
    }
    TestScope starter =
        binding != null && binding.owner() instanceof CallOwner.Known known ? known.scope() : null;
    String testMethod = TestMethodLocator.ofCurrentTask();
    Class<?> hooked =
        TestMethodLocator.JUNIT.equals(testMethod)
            ? TestMethodLocator.ofCurrentInvocationHook()
            : null;
    if (hooked != null) {
      return ofHookIn(hooked);
    }
    return testMethod == null ? ofAnonymousTask(starter) : ofTaskWrittenIn(testMethod, starter);
  }

  /** If several running classes inherit the method, the call belongs to what holds them all. */
  private synchronized @Nullable CallOwner ofHookIn(Class<?> declaring) {
    return classes.entrySet().stream()
        .filter(each -> declaring.isAssignableFrom(each.getValue()))
        .map(Map.Entry::getKey)
        .reduce(TestScope::sharedWith)
        .map(CallOwner.Known::new)
        .orElse(null);
  }

  private synchronized @Nullable CallOwner ofTaskWrittenIn(
      String testMethod, @Nullable TestScope starter) {
    List<TestScope> candidates = running();
    candidates.removeIf(scope -> !testMethod.equals(scope.method));
    if (!candidates.isEmpty() && repeatedMethods.contains(testMethod)) {
      return among(candidates, starter); // The task may be that of another invocation.
    }
    TestScope test = lastRunOfMethod.get(testMethod);
    if (test == null) {
      return null;
    }
    return new CallOwner.Known(
        starter != null && testMethod.equals(starter.method) ? starter : test);
  }

  private synchronized @Nullable CallOwner ofAnonymousTask(@Nullable TestScope starter) {
    List<TestScope> candidates = running();
    return candidates.isEmpty() ? null : among(candidates, starter);
  }

  private CallOwner among(List<TestScope> candidates, @Nullable TestScope starter) {
    TestScope first = candidates.get(0);
    if (candidates.size() == 1
        && !first.settings.parallel()
        && (first.equals(starter) || idleThreads.contains(Thread.currentThread()))) {
      return new CallOwner.Known(first);
    }
    TestScope scope = candidates.stream().reduce(first, TestScope::sharedWith);
    if (starter != null) {
      scope = scope.sharedWith(starter);
    }
    while (scope.isTest()) {
      scope = Objects.requireNonNull(scope.parent);
    }
    return new CallOwner.Ambiguous(scope, List.copyOf(candidates), Thread.currentThread(), starter);
  }

  /** The open scopes with nothing open inside them. */
  private List<TestScope> running() {
    List<TestScope> innermost = new ArrayList<>(open);
    open.forEach(scope -> innermost.remove(scope.parent));
    return innermost;
  }
}
