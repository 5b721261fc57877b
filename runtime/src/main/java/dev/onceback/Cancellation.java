package dev.onceback;

import dev.onceback.internal.call.Promise;
import dev.onceback.internal.tick.Ticks;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Connects work to the future, if any, at the end of its chain of callbacks. */
final class Cancellation {
  private Cancellation() {}

  @SuppressWarnings("FutureReturnValueIgnored") // The action reports its own failure.
  static void register(Callback<?> done, Promise.Canceller canceller) {
    FutureCallback<?> end = endOf(done);
    if (end != null) {
      end.cancellation().thenAccept(mayInterrupt -> runSafely(canceller, mayInterrupt));
    }
  }

  static boolean hasHappened(Callback<?> done) {
    FutureCallback<?> end = endOf(done);
    return end != null && end.promisedFuture().isCancelled();
  }

  /** Cancels a stage or a handle, if it is a future that allows it. */
  static void passTo(@Nullable Object work, boolean mayInterrupt) {
    if (work instanceof Future<?> future) {
      try {
        future.cancel(mayInterrupt);
      } catch (UnsupportedOperationException readOnly) {
        // A minimal stage is a Future by its class only.
      }
    }
  }

  private static void runSafely(Promise.Canceller canceller, boolean mayInterrupt) {
    try {
      canceller.cancel(mayInterrupt);
    } catch (Throwable thrown) {
      Ticks.uncaught(thrown);
    }
  }

  private static @Nullable FutureCallback<?> endOf(Callback<?> done) {
    Callback<?> link = done;
    while (true) {
      if (link instanceof Guard<?> guard) {
        link = guard.downstream();
      } else if (link instanceof Relay<?> relay) {
        link = relay.downstream();
      } else {
        return link instanceof FutureCallback<?> end ? end : null;
      }
    }
  }
}
