package dev.onceback;

import dev.onceback.internal.call.Promise;
import dev.onceback.internal.call.Unwrapper;
import dev.onceback.internal.tick.Ticks;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Connects work to the future, if any, at the end of its chain of callbacks. */
final class Cancellation {
  private Cancellation() {}

  @SuppressWarnings("FutureReturnValueIgnored") // The action reports its own failure.
  static void register(Callback<?> done, Promise.Canceller canceller) {
    Object end = endOf(done);
    if (end instanceof FutureCallback<?> callback) {
      callback.cancellation().thenAccept(mayInterrupt -> runSafely(canceller, mayInterrupt));
    } else if (end instanceof Promise<?> future) {
      future.whenComplete((value, error) -> {
        if (future.isCancelled()) {
          runSafely(canceller, true);
        }
      });
    }
  }

  /** Has a cancellation reach a stage or a handle. */
  static void forward(Callback<?> done, Object work) {
    register(done, mayInterrupt -> passTo(work, mayInterrupt));
  }

  static boolean hasHappened(Callback<?> done) {
    Object end = endOf(done);
    return end instanceof FutureCallback<?> callback
        ? callback.promisedFuture().isCancelled()
        : end instanceof Promise<?> future && future.isCancelled();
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

  /** The last callback, or the future of an overload. */
  @SuppressWarnings("ReferenceEquality")
  private static Object endOf(Callback<?> done) {
    Object link = done;
    for (Object next = behind(link); next != link; next = behind(link)) {
      link = next;
    }
    return link;
  }

  /** What a link passes its completions to, or itself if that is not known. */
  private static Object behind(Object link) {
    if (link instanceof GuardedCallback<?> guard) {
      return guard.downstream();
    }
    if (link instanceof Relay<?> relay) {
      return relay.downstream();
    }
    return link instanceof ValueFirst<?> action ? action.downstream() : Unwrapper.remove(link);
  }
}
