package dev.onceback;

import dev.onceback.internal.call.Call;
import dev.onceback.internal.tick.Ticks;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Passes exceptions on with their identity intact. */
final class Failures {
  private Failures() {}

  /** The exception behind the wrappers that dependent stages add. */
  static Throwable unwrap(Throwable error) {
    Throwable original = error;
    while (original instanceof CompletionException && original.getCause() != null) {
      original = original.getCause();
    }
    return original;
  }

  /** A failure that was reported with a null is still a failure. */
  static Throwable neverNull(@Nullable Throwable error, String reporter) {
    return error != null
        ? error
        : new NullPointerException(reporter + " reported a failure with a null error");
  }

  /** Throws anything, checked or not. It never returns; the type lets a caller write "throw". */
  @SuppressWarnings("unchecked")
  static <X extends Throwable> AssertionError rethrow(Throwable thrown) throws X {
    throw (X) thrown;
  }

  /** Completes from inside a stage or publisher, which would swallow or misread a throw. */
  static <T extends @Nullable Object> void completeSafely(
      Callback<T> callback, @Nullable Throwable error, @Nullable T value) {
    try {
      callback.complete(error, value);
    } catch (Throwable thrown) {
      Ticks.uncaught(thrown);
    }
  }

  /** Starts a task as the method of a call, which is notified of how that method exits. */
  static <T extends @Nullable Object> void startWithin(Call call, Task<T> task, Callback<T> done) {
    try {
      task.start(done);
    } catch (Throwable thrown) {
      failCall(call, thrown);
      return;
    }
    call.methodReturned();
  }

  /** Fails a call with what its task threw, or reports that the throw came too late. */
  static void failCall(Call call, Throwable thrown) {
    if (call.methodThrew(thrown)) {
      Ticks.uncaught(thrown);
    }
    if (thrown instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
  }
}
