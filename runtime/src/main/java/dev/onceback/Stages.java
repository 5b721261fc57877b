package dev.onceback;

import static java.util.Objects.requireNonNull;

import dev.onceback.internal.call.Promise;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Listens to completion stages, without {@code toCompletableFuture}, which a stage may refuse. */
final class Stages {
  private Stages() {}

  /** Gives a callback the stage's outcome, unwrapped. */
  @SuppressWarnings("FutureReturnValueIgnored") // The action reports its own failure.
  static <T extends @Nullable Object> void observe(
      CompletionStage<? extends T> stage, Callback<T> callback) {
    stage.whenComplete((value, error) ->
        Failures.completeSafely(callback, error == null ? null : Failures.unwrap(error), value));
  }

  /** Like {@link #observe}, but a faulty stage's further outcomes are ignored. */
  static <T extends @Nullable Object> void observeOnce(
      CompletionStage<? extends T> stage, Callback<T> callback) {
    AtomicBoolean seen = new AtomicBoolean();
    Stages.<T>observe(
        stage,
        (error, value) -> {
          if (!seen.getAndSet(true)) {
            callback.complete(error, value);
          }
        });
  }

  /** Makes a stage the work of a task: its outcome goes one way, and a cancellation the other. */
  static <T extends @Nullable Object> void follow(
      CompletionStage<? extends T> stage, Callback<T> done) {
    Cancellation.forward(done, stage);
    observe(stage, done);
  }

  /**
   * Waits for several stages at once, and keeps their order.
   *
   * @param failFast whether one stage's failure fails the whole
   * @param element makes an element of one stage's error and value
   * @param finish makes the result of the elements
   */
  static <T extends @Nullable Object, E extends @Nullable Object, R> CompletableFuture<R> collect(
      Collection<? extends CompletionStage<? extends T>> stages,
      boolean failFast,
      BiFunction<@Nullable Throwable, @Nullable T, E> element,
      Function<List<E>, R> finish) {
    List<CompletionStage<? extends T>> inputs = new ArrayList<>(requireNonNull(stages, "stages"));
    if (inputs.contains(null)) {
      throw new NullPointerException("stages[" + inputs.indexOf(null) + "]");
    }
    Promise<R> whole = new Promise<>();
    whole.onCancel(
        mayInterrupt -> inputs.forEach(input -> Cancellation.passTo(input, mayInterrupt)));

    // Each slot has one writer, and the count publishes them all to whoever takes it to zero.
    List<E> elements = new ArrayList<>(Collections.nCopies(inputs.size(), null));
    AtomicInteger missing = new AtomicInteger(inputs.size() + 1);
    Runnable countDown =
        () -> {
          if (missing.decrementAndGet() == 0) {
            whole.settle(null, finish.apply(Collections.unmodifiableList(elements)));
          }
        };
    for (int i = 0; i < inputs.size(); i++) {
      int slot = i;
      // Once, since a faulty stage must not be counted in place of another.
      Stages.<T>observeOnce(
          inputs.get(i),
          (error, value) -> {
            if (error != null && failFast) {
              whole.settle(error, null);
            } else {
              elements.set(slot, element.apply(error, value));
              countDown.run();
            }
          });
    }
    countDown.run();
    return whole;
  }
}
