package dev.onceback;

import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Listens to completion stages, without {@code toCompletableFuture}, which a stage may refuse. */
final class Stages {
  private Stages() {}

  /** Gives a callback the stage's outcome, unwrapped. */
  @SuppressWarnings("FutureReturnValueIgnored") // The action reports its own failure.
  static <T extends @Nullable Object> void observe(
      CompletionStage<? extends T> stage, Callback<T> callback) {
    stage.whenComplete(
        (value, error) ->
            Failures.completeSafely(
                callback, error == null ? null : Failures.unwrap(error), value));
  }

  /** Makes a stage the work of a task: its outcome goes one way, and a cancellation the other. */
  static <T extends @Nullable Object> void follow(
      CompletionStage<? extends T> stage, Callback<T> done) {
    Cancellation.register(done, mayInterrupt -> Cancellation.passTo(stage, mayInterrupt));
    observe(stage, done);
  }
}
