package benchmarks.calls;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.slf4j.MDC;

/**
 * Synchronous completions, deferred by the agent or by the wrapper and a single-thread executor.
 */
@State(Scope.Thread)
public class DeferredCall {
  private static final int CALLS = 10_000;

  @Param("NONE")
  public Guard guard = Guard.NONE;

  private final Store store = new Store();
  private final ExecutorService executor = Executors.newSingleThreadExecutor();

  private void call(Callback callback) {
    store.getNow(
        guard.isAgent()
            ? callback
            : new Once((error, value) -> executor.execute(() -> callback.complete(error, value))));
  }

  @TearDown
  public void stop() {
    executor.shutdown();
  }

  /** One thread makes all the calls, then waits for the last callback. */
  @Benchmark
  @OperationsPerInvocation(CALLS)
  public void burst() {
    Countdown countdown = new Countdown(false);
    for (int i = 0; i < CALLS; i++) {
      call(countdown);
    }
    countdown.await();
  }

  /** Each callback makes the next call. */
  @Benchmark
  @OperationsPerInvocation(CALLS)
  public void chain() {
    Countdown countdown = new Countdown(true);
    call(countdown);
    countdown.await();
  }

  /** The chain, in an application that uses SLF4J. */
  @Benchmark
  @OperationsPerInvocation(CALLS)
  public void emptyMdc() {
    MDC.clear();
    chain();
  }

  /** The chain, with an MDC that each callback is given and hands on to the next. */
  @Benchmark
  @OperationsPerInvocation(CALLS)
  public void filledMdc() {
    MDC.put("request", "42");
    MDC.put("user", "ada");
    CompletableFuture<@Nullable String> seen = new CompletableFuture<>();
    call((error, value) -> seen.complete(MDC.get("request")));
    chain();
    Check.that("42".equals(seen.join()), "the MDC was not carried");
  }

  private final class Countdown implements Callback {
    private final CompletableFuture<Boolean> allDeferred = new CompletableFuture<>();
    private final boolean chained;
    private final Thread caller = Thread.currentThread();
    private int left = CALLS;
    private boolean calling;

    Countdown(boolean chained) {
      this.chained = chained;
    }

    @Override
    public void complete(@Nullable Throwable error, String value) {
      // Every one is checked, since the agent stops deferring when too many are waiting.
      if (calling || Thread.currentThread().equals(caller)) {
        allDeferred.complete(false);
      } else if (--left == 0) {
        allDeferred.complete(true);
      } else if (chained) {
        calling = true;
        call(this);
        calling = false;
      }
    }

    void await() {
      Check.that(allDeferred.join(), "a callback was not deferred");
    }
  }
}
