package dev.onceback.internal.tick;

import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.SharedTimer;
import dev.onceback.internal.system.StackHeadroom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Slows a thread that defers callbacks faster than they run. Every wait is bounded, because the
 * callbacks may need a lock that this very thread holds. Waiting cannot shrink such a backlog, so
 * before it fills the heap the thread runs it, as it would have done without Onceback.
 */
final class Backpressure {
  private static final int BACKLOG = 8192;

  /** A deferred callback's own ticks cannot start before it ends, so it is allowed far more. */
  private static final int NESTED_BACKLOG = 16 * BACKLOG;

  /** Over the limit, a caller waits once for this many ticks that it adds. */
  private static final int STRIDE = 128;

  private static final long ALL = Long.MAX_VALUE;

  private static final long PAUSE_NANOS = 100_000;
  private static final long SHORT_TIMEOUT_NANOS = 1_000_000;
  private static final long LONG_TIMEOUT_NANOS = 1_000_000_000;

  private Backpressure() {}

  /**
   * Waits, if too many of the queue's ticks are waiting or they hold too much.
   *
   * @param latest the tick that this thread has just added, and will not run itself
   */
  static void apply(TickQueue queue, Tick latest, HeapGauge.Level heap) {
    if (heap != HeapGauge.Level.LOW) {
      boolean full = heap == HeapGauge.Level.FULL;
      if (!await(queue, latest, ALL, full) && full) {
        runBacklog(queue, latest);
      }
    } else if (latest.depth > limit(queue) && latest.depth % STRIDE == 0) {
      // Each tick may defer any number more, so the quota doubles until the backlog stops growing.
      await(queue, null, (long) STRIDE << Math.min(20, latest.depth / limit(queue)), false);
    }
  }

  /** Waits for every tick of the queue, for as long as they keep finishing. */
  static void drain(TickQueue queue) {
    await(queue, null, ALL, false);
  }

  private static int limit(TickQueue queue) {
    return queue.producer == TickQueue.Producer.CALLBACK ? NESTED_BACKLOG : BACKLOG;
  }

  /**
   * Returns false if it gave up, because no tick was finishing.
   *
   * @param until a tick whose start ends the wait, if any
   * @param quota how many ticks to wait for, of a backlog that is too long; or {@link #ALL}
   */
  private static boolean await(TickQueue queue, @Nullable Tick until, long quota, boolean full) {
    if (SharedTimer.isCurrentThread()) {
      return true;
    }
    boolean interrupted = Thread.interrupted();
    try {
      return awaitProgress(queue, until, quota, full);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static boolean awaitProgress(
      TickQueue queue, @Nullable Tick until, long quota, boolean full) {
    QueueWorker worker = queue.worker;
    long seen = worker == null ? 0 : worker.finishedTicks();
    long finished = 0;
    long lastProgress = System.nanoTime();
    while (quota == ALL
        ? !queue.isIdle() && (until == null || !until.hasStarted())
        : finished < quota && queue.inboxDepth() > BACKLOG) {
      LockSupport.parkNanos(PAUSE_NANOS);
      if (queue.worker != worker) {
        worker = queue.worker;
        seen = 0;
      }
      long now = System.nanoTime();
      long total = worker == null ? 0 : worker.finishedTicks();
      if (total > seen) {
        finished += total - seen;
        seen = total;
        lastProgress = now;
        queue.stuck = false;
      } else if (now - lastProgress > LONG_TIMEOUT_NANOS) {
        queue.stuck = true;
        return false;
      } else if (!full
          && now - lastProgress > SHORT_TIMEOUT_NANOS
          && (queue.stuck || mayBeWaitingForCaller(worker))) {
        return false;
      }
    }
    return true;
  }

  private static boolean mayBeWaitingForCaller(@Nullable QueueWorker worker) {
    Thread thread = worker == null ? null : worker.thread();
    Thread.State state = thread == null ? Thread.State.NEW : thread.getState();
    return state == Thread.State.BLOCKED || state == Thread.State.WAITING;
  }

  private static void runBacklog(TickQueue queue, Tick latest) {
    StackHeadroom.require();
    Log.warnOnce(
        "Blocked callbacks are about to fill the heap, so the thread that deferred them runs them."
            + " If it holds a lock that they need, use tick=off for the method that took them.");
    QueueWorker blocked = queue.worker;
    if (blocked != null) {
      blocked.preempt();
    }
    TickThreads.newWorker(queue).runUntil(latest);
  }
}
