package dev.onceback.internal.call;

import dev.onceback.internal.context.CapturedContext;
import dev.onceback.internal.finding.Findings;
import dev.onceback.internal.finding.Kind;
import dev.onceback.internal.system.PeriodicTask;
import dev.onceback.internal.system.SharedTimer;
import dev.onceback.internal.system.ShutdownHook;
import dev.onceback.internal.system.StackHeadroom;
import dev.onceback.internal.tick.Ticks;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Waits for a traced or timed call to complete, and reports it if it never does. The call is held
 * weakly, unless a timeout has yet to be delivered to its callback.
 */
final class PendingCall extends WeakReference<Object> implements Runnable {
  /** Bounds sampled calls only; a timeout or trace=all asks for every call to be watched. */
  private static final int MOST_SAMPLED = 10_000;

  private static final long PENDING_AT_EXIT_NANOS = 1_000_000_000;

  private static final Set<PendingCall> PENDING = ConcurrentHashMap.newKeySet();
  private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

  private static final PeriodicTask REAPER =
      new PeriodicTask() {
        @Override
        protected boolean round() {
          for (Object watch = COLLECTED.poll(); watch != null; watch = COLLECTED.poll()) {
            ((PendingCall) watch).collected();
          }
          return !PENDING.isEmpty();
        }
      };

  static {
    ShutdownHook.at(
        ShutdownHook.Stage.AUDIT,
        new Runnable() {
          @Override
          public void run() {
            for (PendingCall watch : PENDING) {
              watch.atExit();
            }
          }
        });
  }

  private final Site site;
  private final Trace trace;

  /** Soft, since a future's dependents would otherwise keep an undeployed application for good. */
  private final @Nullable SoftReference<Promise<?>> promise;

  private volatile @Nullable Future<?> timer;
  private volatile boolean overdue;

  /** Set while a timeout is still to be delivered. */
  private volatile @Nullable Expiry expiry;

  /** A call whose callback must hear of its timeout, and the context in which it should. */
  private record Expiry(Call call, Executor executor, CapturedContext context) {}

  private PendingCall(Call call, Trace trace) {
    super(call.referent(), COLLECTED);
    this.site = call.site;
    this.trace = trace;
    Promise<?> atStake = call.promiseAtStake();
    this.promise = atStake == null ? null : new SoftReference<>(atStake);
  }

  /** Returns null if the call is not to be watched. */
  static @Nullable PendingCall start(Call call, Trace trace) {
    Policy policy = call.site.policy;
    long timeout = policy.timeoutNanos();
    if (timeout == 0
        && (trace.call == null || (policy.tracing() != Policy.Tracing.ALL && isFull()))) {
      return null;
    }
    if (!REAPER.isDue()) {
      StackHeadroom.require();
    }
    PendingCall watch = new PendingCall(call, trace);
    if (timeout > 0 && policy.enforces()) {
      Executor executor = policy.executor() != null ? policy.executor() : Ticks.currentExecutor();
      watch.expiry = new Expiry(call, executor, CapturedContext.capture(null));
    }
    PENDING.add(watch);
    REAPER.request();
    if (timeout > 0) {
      watch.timer = SharedTimer.after(timeout - (System.nanoTime() - trace.startNanos), watch);
    }
    return watch;
  }

  private static boolean isFull() {
    if (PENDING.size() < MOST_SAMPLED) {
      return false;
    }
    Findings.capReached(
        MOST_SAMPLED
            + " sampled calls are pending. Further ones are not watched for never-called.");
    return true;
  }

  /** Stops watching. Of all who race to do so, exactly one gets true. */
  boolean end() {
    if (!PENDING.remove(this)) {
      return false;
    }
    clear();
    expiry = null;
    Future<?> running = timer;
    if (running != null) {
      StackHeadroom.requireALittle();
      running.cancel(false);
    }
    return true;
  }

  boolean wasOverdue() {
    return overdue;
  }

  /** The timeout has passed. */
  @Override
  public void run() {
    Expiry due = expiry;
    String timeout = "timeout of " + site.policy.timeoutNanos() / 1_000_000 + " ms";
    Signal signal =
        due == null || isUnwanted()
            ? null
            : due.call()
                .failureSignal(
                    new TimeoutException(
                        site.method() + " did not call back within its " + timeout));
    if (due == null || signal == null) {
      overdue = true;
      report("The " + timeout + " passed.");
    } else if (due.call().expire(signal)) {
      try {
        end();
        String evidence =
            "The " + timeout + " passed, and the callback was given a TimeoutException.";
        site.record(Kind.NEVER_CALLED, evidence, trace, null, null, null);
      } finally {
        deliver(signal, due);
      }
    }
  }

  private static void deliver(Signal signal, Expiry due) {
    // By way of a tick thread, since the user's executor may block or run the callback in place.
    Ticks.executeIn(
        due.context(), Ticks.THREADS, () -> signal.submitIn(due.context(), due.executor()));
  }

  private void collected() {
    Promise<?> orphan = promise();
    if (report("It was garbage-collected, so it never can be.") && orphan != null) {
      Ticks.THREADS.execute(
          () ->
              orphan.settle(
                  new IllegalStateException(
                      "never-called: "
                          + site.method()
                          + " lost its callback without completing it"),
                  null));
    }
  }

  private void atExit() {
    long age = System.nanoTime() - trace.startNanos;
    if (refersTo(null)) {
      collected();
    } else if (age >= PENDING_AT_EXIT_NANOS && site.policy.scrutiny() == Policy.Scrutiny.FULL) {
      report("It was still pending at exit, after " + age / 1_000_000 + " ms.");
    }
  }

  /** Whether the future's holder has cancelled or completed it, and so is owed nothing. */
  private boolean isUnwanted() {
    Promise<?> future = promise();
    return future != null && future.isDone();
  }

  private @Nullable Promise<?> promise() {
    return promise == null ? null : promise.get();
  }

  private boolean report(String evidence) {
    boolean lost = end() && !isUnwanted() && !site.takesListeners();
    if (lost) {
      site.record(Kind.NEVER_CALLED, evidence, trace, null, null, null);
    }
    return lost;
  }
}
