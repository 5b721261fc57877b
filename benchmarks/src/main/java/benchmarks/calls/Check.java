package benchmarks.calls;

import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Stops a benchmark that is not measuring what it claims to. */
final class Check {
  private Check() {}

  static void deliveries(long expected, long actual) {
    that(expected == actual, "two completions delivered " + actual + ", not " + expected);
  }

  /**
   * Checks what the store is given for a callback: the agent's wrapper, a woven one, the aspect's,
   * or none.
   */
  @SuppressWarnings("ReferenceEquality")
  static void wrapper(Guard guard, Store store, Callback callback) {
    store.get(callback);
    Callback held = store.pending;
    store.complete();
    boolean expected =
        switch (guard) {
          case NONE -> held == callback;
          case ASPECT -> held instanceof Once;
          case AGENT, AGENT_WITH_TIMEOUT -> held.getClass().getName().contains("$$Onceback");
          case WOVEN ->
              held.getClass().getName().startsWith(Store.class.getName() + "$$Onceback")
                  && hasNoAgent();
        };
    that(expected, "with the guard " + guard + ", the store was given " + held.getClass());
  }

  /**
   * Loses a call, if there should be a timeout.
   *
   * @return what waits for that timeout, to be run after the measurement
   */
  static Runnable timeout(Guard guard) {
    if (guard != Guard.AGENT_WITH_TIMEOUT) {
      return () -> {};
    }
    CompletableFuture<@Nullable Throwable> failure = new CompletableFuture<>();
    new Store().get((error, value) -> failure.complete(error));
    return () ->
        that(
            failure.completeOnTimeout(null, 30, TimeUnit.SECONDS).join()
                instanceof TimeoutException,
            "a lost call did not time out");
  }

  static boolean hasNoAgent() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .noneMatch(flag -> flag.startsWith("-javaagent"));
  }

  static void that(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }
}
