package dev.onceback;

import static java.util.Objects.requireNonNull;

import dev.onceback.internal.tick.Ticks;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** A stage whose result is needed before some code can go on. */
final class AwaitedStage<T extends @Nullable Object> {
  private final CompletionStage<? extends T> stage;

  /** Holds a failure as a value, since a future's getters would wrap or replace it. */
  private final CompletableFuture<Outcome<T>> outcome = new CompletableFuture<>();

  AwaitedStage(CompletionStage<? extends T> stage, String name) {
    this.stage = requireNonNull(stage, name);
    Stages.<T>observe(stage, (error, value) -> outcome.complete(Outcome.of(error, value)));
  }

  /** A task that starts another once its arguments have all succeeded. */
  static <T extends @Nullable Object> Task<T> before(Task<T> task, AwaitedStage<?>... arguments) {
    return done -> {
      List<CompletionStage<?>> arrivals = new ArrayList<>();
      for (AwaitedStage<?> argument : arguments) {
        arrivals.add(argument.outcome.thenRun(argument::value));
        Cancellation.forward(done, argument.stage);
      }
      Stages.observe(
          Futures.all(arrivals),
          (error, values) -> {
            if (error != null) {
              done.complete(error, null);
            } else if (!Cancellation.hasHappened(done)) {
              GuardedCallback.resume(task, done);
            }
          });
    };
  }

  void block() throws InterruptedException, ExecutionException {
    Ticks.beforeBlockingOn(outcome);
    outcome.get();
  }

  /** Returns the result of the completed stage, or throws its very exception. */
  @SuppressWarnings("NullAway") // It is null only if the stage's own type allows that.
  T value() {
    Outcome<T> arrived = outcome.join();
    if (arrived instanceof Outcome.Failure<T> failure) {
      throw Failures.rethrow(failure.error());
    }
    return ((Outcome.Success<T>) arrived).value();
  }
}
