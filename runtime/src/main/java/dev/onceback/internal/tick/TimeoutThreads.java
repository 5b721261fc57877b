package dev.onceback.internal.tick;

import dev.onceback.internal.system.IsolatedThreadFactory;
import dev.onceback.internal.system.SharedTimer;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs the callbacks that Onceback itself fails. One thread gets through a burst of quick ones
 * fastest, so more are added only while the queue hardly moves, and then within milliseconds.
 */
final class TimeoutThreads implements Runnable {
  private static final long CHECK_NANOS = 2_000_000;

  /** A thread that finishes no more tasks than this between two checks is waiting for something. */
  private static final int FEW_TASKS = 4;

  @SuppressWarnings("ErroneousThreadPoolConstructorChecker") // Checks raise the core size.
  private static final ThreadPoolExecutor POOL =
      new ThreadPoolExecutor(
          1,
          TickThreads.MOST_THREADS,
          TickThreads.IDLE_MILLIS,
          TimeUnit.MILLISECONDS,
          new LinkedBlockingQueue<>(),
          new IsolatedThreadFactory("tick-timeout", false));

  private static final AtomicBoolean CHECKING = new AtomicBoolean();

  static {
    POOL.allowCoreThreadTimeOut(true);
  }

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
    if (!POOL.getQueue().isEmpty() && CHECKING.compareAndSet(false, true)) {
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
      if (POOL.getQueue().isEmpty()) {
        resize(busy + 1);
      } else if (POOL.getCompletedTaskCount() - finishedBefore <= (long) FEW_TASKS * busy) {
        resize(Math.max(1, 2 * busy));
        POOL.prestartCoreThread(); // One may have ended, or failed to start, as a task came.
      }
    } finally {
      CHECKING.set(false);
      checkSoon();
    }
  }

  private static void resize(int threads) {
    POOL.setCorePoolSize(Math.min(threads, TickThreads.MOST_THREADS));
  }
}
