package dev.onceback.internal.tick;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Slows a thread that defers callbacks faster than they run. Every wait is bounded, because the
 * callbacks may need a lock that this very thread holds.
 */
final class Backpressure {
  private static final int BACKLOG = 8192;

  /** A deferred callback's own ticks cannot start before it ends, so it is allowed far more. */
  private static final int NESTED_BACKLOG = 16 * BACKLOG;

  /** Over the limit, a caller adds this many ticks for every twice as many that finish. */
  private static final int STRIDE = 128;

  private static final long PAUSE_NANOS = 100_000;
  private static final long SHORT_PATIENCE_NANOS = 1_000_000;
  private static final long LONG_PATIENCE_NANOS = 1_000_000_000;

  private Backpressure() {}

  static boolean applies(int depth, boolean nested) {
    return depth > (nested ? NESTED_BACKLOG : BACKLOG) && depth % STRIDE == 0;
  }

  static void slowDown(Lane lane) {
    boolean interrupted = Thread.interrupted();
    try {
      await(lane);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void await(Lane lane) {
    Shift shift = lane.shift;
    long seen = shift == null ? 0 : shift.finishedTicks();
    long finished = 0;
    long lastProgress = System.nanoTime();
    while (finished < 2 * STRIDE && lane.inboxDepth() > BACKLOG) {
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
        return;
      } else if (now - lastProgress > SHORT_PATIENCE_NANOS && (lane.stuck || mayNeedUs(shift))) {
        return;
      }
    }
  }

  private static boolean mayNeedUs(@Nullable Shift shift) {
    Thread thread = shift == null ? null : shift.thread();
    Thread.State state = thread == null ? Thread.State.NEW : thread.getState();
    return state == Thread.State.BLOCKED || state == Thread.State.WAITING;
  }
}
