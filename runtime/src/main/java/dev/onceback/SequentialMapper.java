package dev.onceback;

import static java.util.Objects.requireNonNull;

import dev.onceback.internal.call.Promise;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Maps items one at a time, in constant stack. One thread at a time drives it. */
final class SequentialMapper<A extends @Nullable Object, T extends @Nullable Object> {
  private final Iterator<? extends A> items;
  private final Function<? super A, ? extends CompletionStage<? extends T>> step;
  private final List<T> results = new ArrayList<>();
  private final Promise<List<T>> whole = new Promise<>();

  SequentialMapper(
      Iterator<? extends A> items,
      Function<? super A, ? extends CompletionStage<? extends T>> step) {
    this.items = items;
    this.step = step;
  }

  CompletableFuture<List<T>> start() {
    drive();
    return whole;
  }

  private void drive() {
    try {
      while (!whole.isDone()) {
        if (!items.hasNext()) {
          whole.settle(null, Collections.unmodifiableList(results));
        } else if (!takeStep(items.next())) {
          return;
        }
      }
    } catch (Throwable thrown) {
      whole.settle(thrown, null);
    }
  }

  /**
   * Returns whether the step has ended already. Of this method's return and the step's end,
   * whichever comes second drives on, so a step that ends at once adds no frame.
   */
  private boolean takeStep(A item) {
    CompletionStage<? extends T> stage =
        requireNonNull(step.apply(item), "step returned null instead of a CompletionStage");
    whole.onCancel(mayInterrupt -> Cancellation.passTo(stage, mayInterrupt));
    AtomicBoolean otherArrived = new AtomicBoolean();
    // Once, since a faulty stage must not start a second driver.
    Stages.<T>observeOnce(
        stage,
        (error, value) -> {
          if (error != null) {
            whole.settle(error, null);
          } else {
            results.add(value);
          }
          if (otherArrived.getAndSet(true)) {
            drive();
          }
        });
    return otherArrived.getAndSet(true);
  }
}
