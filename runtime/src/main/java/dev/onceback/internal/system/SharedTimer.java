package dev.onceback.internal.system;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** One daemon thread for short, timed work. It never runs users' code, and ends when idle. */
public final class SharedTimer {
  private static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(1, new IsolatedThreadFactory("clock", true));

  static {
    TIMER.setRemoveOnCancelPolicy(true);
    TIMER.setKeepAliveTime(5, TimeUnit.SECONDS);
    TIMER.allowCoreThreadTimeOut(true);
  }

  private SharedTimer() {}

  public static Future<?> after(long nanos, Runnable task) {
    StackHeadroom.requireALittle();
    return TIMER.schedule(task, nanos, TimeUnit.NANOSECONDS);
  }

  /** Whether this is the clock's thread or the sweeper's, which must never be made to wait. */
  public static boolean isCurrentThread() {
    String name = Thread.currentThread().getName();
    return name.startsWith(IsolatedThreadFactory.PREFIX + "clock-")
        || name.startsWith(IsolatedThreadFactory.PREFIX + "sweeper-");
  }
}
