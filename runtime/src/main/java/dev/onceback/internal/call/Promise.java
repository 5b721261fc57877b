package dev.onceback.internal.call;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The future of a {@link FutureCall}. It knows whether its holder completed it rather than the
 * call, and passes a cancellation on to the work.
 *
 * @param <T> the type of the result
 */
@SuppressWarnings("ReferenceEquality")
public final class Promise<T extends @Nullable Object> extends CompletableFuture<T> {
  /** Stops the work behind a future. */
  public interface Canceller {
    void cancel(boolean mayInterrupt);
  }

  private static final Object COMPLETED_BY_HOLDER = new Object();
  private static final Object CANCELLED_BY_HOLDER = new Object();

  /** The canceller, until the holder ends the future; one field keeps it as small as any other. */
  private volatile @Nullable Object link;

  /** Names what {@link #cancel} should stop. If that has already happened, stops it now. */
  public void onCancel(Canceller canceller) {
    synchronized (this) {
      if (!isAbandoned()) {
        link = canceller;
        return;
      }
    }
    // The holder's cancel may yet lose to a result, which must not be stopped. So this decides.
    if (link == CANCELLED_BY_HOLDER && super.cancel(true)) {
      canceller.cancel(true);
    }
  }

  /** Completes on behalf of the call: with the error if there is one, else the value. */
  public boolean settle(@Nullable Throwable error, @Nullable T value) {
    return error != null ? super.completeExceptionally(error) : super.complete(value);
  }

  @Override
  public boolean complete(@Nullable T value) {
    abandon(COMPLETED_BY_HOLDER);
    return super.complete(value);
  }

  @Override
  public boolean completeExceptionally(Throwable error) {
    Objects.requireNonNull(error, "error");
    abandon(COMPLETED_BY_HOLDER);
    return super.completeExceptionally(error);
  }

  @Override
  public CompletableFuture<T> completeAsync(Supplier<? extends T> supplier, Executor executor) {
    abandon(COMPLETED_BY_HOLDER);
    return super.completeAsync(supplier, executor);
  }

  @Override
  public boolean cancel(boolean mayInterrupt) {
    Object before = abandon(CANCELLED_BY_HOLDER);
    boolean cancelled = super.cancel(mayInterrupt);
    if (cancelled && before instanceof Canceller canceller) {
      canceller.cancel(mayInterrupt);
    }
    return cancelled;
  }

  /** Marked before the future completes, so that the call never takes its holder for a repeat. */
  private synchronized @Nullable Object abandon(Object how) {
    Object before = link;
    if (!isDone() && !isAbandoned()) {
      link = how;
    }
    return before;
  }

  boolean isAbandoned() {
    Object current = link;
    return current == COMPLETED_BY_HOLDER || current == CANCELLED_BY_HOLDER;
  }

  /** The value, if there is one yet. */
  public @Nullable T valueNow() {
    return isDone() && !isCompletedExceptionally() ? join() : null;
  }
}
