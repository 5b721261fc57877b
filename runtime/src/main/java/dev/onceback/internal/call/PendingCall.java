package dev.onceback.internal.call;

import dev.onceback.internal.finding.Kind;
import dev.onceback.internal.tick.Ticks;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A call's entry in a {@link PendingList}, which reports the call if it never completes. It refers
 * weakly to what the library must keep, unless a timeout has yet to be delivered.
 *
 * <p>Its fields fill 48 bytes exactly.
 */
@SuppressWarnings("ReferenceEquality")
final class PendingCall extends WeakReference<Object> {
  /** Replaced once, if the method returns a handle. */
  volatile PendingList.Start start;

  // The list's lock guards these.
  @Nullable PendingCall older;
  @Nullable PendingCall newer;
  private boolean reported;

  /** Set by a plain assignment as the call ends, since there may be no stack left for more. */
  volatile boolean ended;

  /**
   * The call, if it has a timeout to deliver or does not hold its callback. Otherwise its future,
   * if it has one: softly, since dependents would keep an undeployed application for good.
   */
  private volatile @Nullable Object held;

  PendingCall(Call call, PendingList.Start start) {
    super(call.referent(), Sweeper.COLLECTED);
    this.start = start;
    held = call.site.policy.failsOnTimeout() ? call : heldWithoutTimeout(call);
  }

  private @Nullable Object heldWithoutTimeout(Call call) {
    Promise<?> promise = call.promiseAtStake();
    return !refersTo(call) ? call : promise == null ? null : new SoftReference<>(promise);
  }

  /** Catches up with what happened to the call while this entry was being made. */
  void recheck(Call call) {
    if (isUnwanted()) {
      end();
    } else if (call.referent() == null) {
      enqueue();
    }
  }

  /**
   * A handle may refer to the callback, so it is held softly. Once it is gone, nothing is known.
   */
  void watch(Object handle) {
    PendingList.Start known = start;
    start =
        new PendingList.Start(
            known.site(), known.nanos(), known.trace(), new SoftReference<>(handle));
    list().hasHandles = true;
  }

  /** Ends a call that its caller has cancelled. This asks the library, so no lock may be held. */
  void endIfCancelled() {
    Reference<Object> kept = start.handle();
    Object handle = kept == null ? null : kept.get();
    if (kept != null && !ended && (handle == null || start.site().isCancelled(handle))) {
      end();
    }
  }

  /** The call has ended. */
  void end() {
    ended = true;
    boolean late;
    synchronized (list()) {
      late = list().remove(this) && reported;
    }
    held = null;
    clear();
    if (late) {
      start.site().counter(Kind.NEVER_CALLED).completedLate();
    }
    Census.changed();
  }

  /** Whether a completion is owed, and can still come. */
  boolean isPending() {
    endIfCancelled();
    return !refersTo(null) && isOwed();
  }

  /** Whether the guarded method has yet to exit. */
  boolean isInMethod() {
    Call call = call();
    return call != null && !ended && !call.hasExited();
  }

  long nanosToDeadline(long now) {
    long timeout = start.site().configured.timeoutNanos();
    return timeout == 0 ? Long.MAX_VALUE : timeout - Math.max(0, now - start.nanos());
  }

  /** The deadline has passed. Returns what fails the callback, if the timeout has won. */
  @Nullable Runnable timeOut() {
    endIfCancelled();
    Site site = start.site();
    Call call = call();
    String timeout = "timeout of " + site.configured.timeoutNanos() / 1_000_000 + " ms";
    Signal signal =
        call == null || !site.policy.enforces() || !isOwed()
            ? null
            : call.failureSignal(
                new TimeoutException(site.method() + " did not call back within its " + timeout));
    if (call == null || signal == null) {
      report("The " + timeout + " passed.");
      if (!isOwed()) {
        end();
      } else if (call != null) {
        held = heldWithoutTimeout(call);
      }
      return null;
    }
    Runnable delivery = call.expire(signal);
    if (delivery != null) {
      try {
        record("The " + timeout + " passed, and the callback was given a TimeoutException.");
      } catch (RuntimeException | Error cannotRecord) {
        // The callback matters more.
      }
    }
    return delivery;
  }

  /**
   * The library has dropped the callback. The entry is listed and locked until that is recorded, so
   * that an {@link ExitAudit} waits for a thread that came first.
   */
  void collected() {
    endIfCancelled();
    reportLoss();
  }

  private synchronized void reportLoss() {
    Promise<?> orphan = promise();
    boolean lost;
    try {
      report("It was garbage-collected, so it never can be.");
    } finally {
      lost = list().remove(this) && isOwed();
    }
    if (lost && orphan != null) {
      String message =
          "never-called: " + start.site().method() + " lost its callback without completing it";
      Ticks.executeApart(() -> orphan.settle(new IllegalStateException(message), null));
    }
  }

  /** Counts the call as never called, once. It stays pending, and may yet complete late. */
  void report(String evidence) {
    boolean first;
    synchronized (list()) {
      first = !reported && list().contains(this) && isOwed();
      reported |= first;
    }
    if (first) {
      record(evidence);
    }
  }

  private void record(String evidence) {
    start.site().record(Kind.NEVER_CALLED, evidence, start.trace(), null, null, null);
  }

  private boolean isOwed() {
    // In this order: an entry that ends forgets its future, but only once it is marked.
    return !isUnwanted() && !ended && !start.site().takesListeners();
  }

  /** Whether the future is done, as when its holder has cancelled it. */
  private boolean isUnwanted() {
    Promise<?> future = promise();
    return future != null && future.isDone();
  }

  private @Nullable Call call() {
    return held instanceof Call kept ? kept : get() instanceof Call wrapper ? wrapper : null;
  }

  private @Nullable Promise<?> promise() {
    Object kept = held;
    return kept instanceof SoftReference<?> soft
        ? (Promise<?>) soft.get()
        : kept instanceof Call call ? call.promiseAtStake() : null;
  }

  private PendingList list() {
    return start.site().pending;
  }
}
