package dev.onceback.internal.call;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call whose callback is a future. Nothing is deferred, a throw fails the future, and a result
 * that nobody can receive is closed.
 *
 * <p>In the usual case the future's own compare-and-set picks the winner, and the call's state
 * stays open. A repeat then wins that state, finds the future taken, and is only then known for a
 * repeat. A timeout cannot race in that way, so with one the state decides.
 *
 * @param <T> the type of the result
 */
public class FutureCall<T extends @Nullable Object> extends Call {
  private final Promise<T> promise;

  public FutureCall(Site site) {
    super(site, null);
    promise = new Promise<>();
    if (trace != null && trace.observer != null) {
      trace.observer.promised(promise);
    }
  }

  public final Promise<T> promisedFuture() {
    return promise;
  }

  /** Completes with the error if there is one, else the value. */
  public final void settleFuture(@Nullable Throwable error, @Nullable T value) {
    if (trace == null && !site.isTimed && isUndecided() && promise.settle(error, value)) {
      untrack();
      return;
    }
    try {
      signalCompletion(new Settlement(error, value));
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable checked) {
      throw new AssertionError("completing a future throws nothing checked", checked);
    }
  }

  /** What to close if nobody receives this value. */
  protected List<? extends @Nullable Object> resourcesIn(@Nullable Object value) {
    return Collections.singletonList(value);
  }

  @Override
  protected final Signal failureSignal(Throwable error) {
    return new Settlement(error, null);
  }

  @Override
  final boolean isUnlisted() {
    return super.isUnlisted() && !promise.isDone();
  }

  @Override
  protected final Terms terms() {
    return Terms.OF_FUTURE;
  }

  @Override
  final Promise<T> promiseAtStake() {
    return promise;
  }

  @Override
  final @Nullable Object deliveredResults(@Nullable Object won) {
    Object value = promise.valueNow();
    return value != null ? value : super.deliveredResults(won);
  }

  private final class Settlement extends Signal {
    private final @Nullable Throwable error;
    private final @Nullable T value;

    Settlement(@Nullable Throwable error, @Nullable T value) {
      this.error = error;
      this.value = value;
    }

    @Override
    protected @Nullable Object deliver() {
      if (promise.settle(error, value)) {
        return null;
      }
      if (promise.isAbandoned()) {
        discard(promise.valueNow());
      } else if (origin == Origin.THROW && error != null) {
        origin = Origin.LIBRARY; // It lost after all, so no answer to it is awaited.
        if (!(error instanceof RepeatedCompletionException)) {
          Violations.threwAfterCalling(FutureCall.this, null, error, true);
        }
      } else if (origin == Origin.LIBRARY) {
        admitRepeat(null, this);
      }
      return null;
    }

    @Override
    protected @Nullable Throwable error() {
      return error;
    }

    @Override
    protected boolean isPlainFailure() {
      return error != null;
    }

    @Override
    protected String outcome() {
      return outcomeOf(error, value);
    }

    @Override
    protected @Nullable Object results() {
      return value;
    }

    @Override
    protected void discard(@Nullable Object delivered) {
      Resources.closeAllBut(resourcesIn(value), resourcesIn(delivered));
    }
  }
}
