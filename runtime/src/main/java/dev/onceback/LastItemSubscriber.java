package dev.onceback;

import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Consumes a publisher, and completes a callback with its last item. */
final class LastItemSubscriber<T extends @Nullable Object> implements Flow.Subscriber<T> {
  private final Callback<T> done;

  /** A publisher's signals are ordered, so this needs no lock. */
  private @Nullable T last;

  LastItemSubscriber(Callback<T> done) {
    this.done = done;
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    Cancellation.register(done, mayInterrupt -> subscription.cancel());
    subscription.request(Long.MAX_VALUE);
  }

  @Override
  public void onNext(T item) {
    last = item;
  }

  @Override
  public void onError(@Nullable Throwable error) {
    Failures.completeSafely(done, Failures.neverNull(error, "The publisher"), null);
  }

  @Override
  public void onComplete() {
    Failures.completeSafely(done, null, last);
  }
}
