package dev.onceback.internal.tick;

import dev.onceback.internal.system.SharedTimer;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs the callbacks that Onceback itself fails. One thread gets through a burst of quick ones
 * fastest, so more are added only while the queue hardly moves, and then within milliseconds.
 */
final class TimeoutThreads implements Runnable {
  private static final long CHECK_NANOS = 2_000_000;

  /** A thread that finishes no more tasks than this between two checks is waiting for something. */
  private static final int FEW_TASKS = 4;

  private static final GrowingPool POOL = new GrowingPool(1, "tick-timeout", false);

  private static final AtomicBoolean CHECKING = new AtomicBoolean();

  private final long finishedBefore = POOL.getCompletedTaskCount();

  private TimeoutThreads() {}

  static void execute(Runnable task) {
    POOL.getQueue().add(task); // Unlike the pool's own method, this cannot fail half-way.
    try {
      POOL.prestartCoreThread();
    } catch (OutOfMemoryError noThread) {
      // A check tries again.
    }
    checkSoon();
  }

  private static void checkSoon() {
    if (POOL.hasBacklog() && CHECKING.compareAndSet(false, true)) {
      boolean scheduled = false;
      try {
        var unused = SharedTimer.after(CHECK_NANOS, new TimeoutThreads());
        scheduled = true;
      } finally {
        if (!scheduled) {
          CHECKING.set(false);
        }
      }
    }
  }

  @Override
  public void run() {
    try {
      int busy = POOL.getActiveCount();
      if (!POOL.hasBacklog()) {
        POOL.resize(busy + 1);
      } else if (POOL.getCompletedTaskCount() - finishedBefore <= (long) FEW_TASKS * busy) {
        POOL.resize(2 * busy);
        POOL.prestartCoreThread(); // One may have ended, or failed to start, as a task came.
      }
    } finally {
      CHECKING.set(false);
      checkSoon();
    }
  }
}
