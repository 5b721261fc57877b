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

/** Waits for several stages at once, and keeps their order. */
final class Gathering {
  private Gathering() {}

  /**
   * Returns the future of the whole.
   *
   * @param judge turns one stage's outcome into an element, or into the failure of the whole
   * @param finish makes the result of the elements
   */
  static <T extends @Nullable Object, E extends @Nullable Object, R> CompletableFuture<R> start(
      Collection<? extends CompletionStage<? extends T>> stages,
      BiFunction<@Nullable Throwable, @Nullable T, Outcome<E>> judge,
      Function<List<E>, R> finish) {
    List<CompletionStage<? extends T>> inputs = checkedCopy(stages);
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
      AtomicBoolean heard = new AtomicBoolean();
      Stages.<T>observe(
          inputs.get(i),
          (error, value) -> {
            if (heard.getAndSet(true)) {
              return; // A faulty stage must not be counted in place of another.
            }
            Outcome<E> verdict = judge.apply(error, value);
            if (verdict instanceof Outcome.Success<E> success) {
              elements.set(slot, success.value());
              countDown.run();
            } else if (verdict instanceof Outcome.Failure<E> failure) {
              whole.settle(failure.error(), null);
            }
          });
    }
    countDown.run();
    return whole;
  }

  private static <S> List<S> checkedCopy(Collection<? extends S> stages) {
    List<S> copy = new ArrayList<>(requireNonNull(stages, "stages"));
    int missing = copy.indexOf(null);
    if (missing >= 0) {
      throw new NullPointerException("stages[" + missing + "]");
    }
    return copy;
  }
}
