package dev.onceback.internal.tick;

import dev.onceback.internal.system.Log;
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

  /** A waiting tick takes about 100 bytes, so this many take 40% of the heap. */
  private static final long CEILING = Math.max(2 * BACKLOG, Runtime.getRuntime().maxMemory() / 256);

  /** Over the limit, a caller waits once for this many ticks that it adds. */
  private static final int STRIDE = 128;

  private static final long PAUSE_NANOS = 100_000;
  private static final long SHORT_PATIENCE_NANOS = 1_000_000;
  private static final long LONG_PATIENCE_NANOS = 1_000_000_000;

  private Backpressure() {}

  static boolean applies(int depth, TickQueue lane) {
    return depth > limit(lane) && depth % STRIDE == 0;
  }

  private static int limit(TickQueue lane) {
    return lane.origin == TickQueue.Origin.CALLBACK ? NESTED_BACKLOG : BACKLOG;
  }

  /**
   * Waits for the lane to catch up a little.
   *
   * @param latest the tick that this thread has just added, and will not run itself
   */
  static void slowDown(TickQueue lane, Tick latest) {
    // Each tick may defer any number more, so the quota doubles until the backlog stops growing.
    long quota = (long) STRIDE << Math.min(20, latest.depth / limit(lane));
    boolean full = lane.backlog() > CEILING;
    boolean interrupted = Thread.interrupted();
    try {
      if (!await(lane, quota, full) && full) {
        runBacklog(lane, latest);
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Returns false if it gave up, because no tick was finishing. */
  private static boolean await(TickQueue lane, long quota, boolean full) {
    QueueWorker shift = lane.shift;
    long seen = shift == null ? 0 : shift.finishedTicks();
    long finished = 0;
    long lastProgress = System.nanoTime();
    while (finished < quota && lane.inboxDepth() > BACKLOG) {
      LockSupport.parkNanos(PAUSE_NANOS);
      if (lane.shift != shift) {
        shift = lane.shift;
        seen = 0;
      }
      long now = System.nanoTime();
      long total = shift == null ? 0 : shift.finishedTicks();
      if (total > seen) {
        finished += total - seen;
        seen = total;
        lastProgress = now;
        lane.stuck = false;
      } else if (now - lastProgress > LONG_PATIENCE_NANOS) {
        lane.stuck = true;
        return false;
      } else if (!full
          && now - lastProgress > SHORT_PATIENCE_NANOS
          && (lane.stuck || mayNeedUs(shift))) {
        return false;
      }
    }
    return true;
  }

  private static boolean mayNeedUs(@Nullable QueueWorker shift) {
    Thread thread = shift == null ? null : shift.thread();
    Thread.State state = thread == null ? Thread.State.NEW : thread.getState();
    return state == Thread.State.BLOCKED || state == Thread.State.WAITING;
  }

  private static void runBacklog(TickQueue lane, Tick latest) {
    StackHeadroom.require();
    Log.warnOnce(
        "Blocked callbacks are about to fill the heap, so the thread that deferred them runs them."
            + " If it holds a lock that they need, use tick=off for the method that took them.");
    QueueWorker blocked = lane.shift;
    if (blocked != null) {
      blocked.relieve();
    }
    TickThreads.enlist(lane).runUntil(latest);
    lane.forgetTaken();
  }
}
