package dev.onceback.internal.tick;

import dev.onceback.internal.system.Exit;
import dev.onceback.internal.system.Threads;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/**
 * The bounded pool that works the lanes. Its threads are not daemons, so pending callbacks keep the
 * JVM alive; they end almost as soon as they are idle, so nothing else does.
 */
final class TickThreads {
  static final int USUAL = Math.max(2, Math.min(8, Runtime.getRuntime().availableProcessors()));
  static final int MOST = 256;

  private static final long IDLE_MILLIS = 20;
  private static final long DRAIN_NANOS = 2_000_000_000L;

  /** Every shift that is waiting for a thread or has one. */
  static final Set<Shift> SHIFTS = ConcurrentHashMap.newKeySet();

  private static final ThreadPoolExecutor POOL =
      new ThreadPoolExecutor(
          USUAL,
          MOST,
          IDLE_MILLIS,
          TimeUnit.MILLISECONDS,
          new LinkedBlockingQueue<>(),
          new Threads("tick", false));

  /** When draining must stop. Set once, so that many callers cannot add up their waits. */
  private static final AtomicReference<Long> DRAIN_DEADLINE = new AtomicReference<>();

  static {
    POOL.allowCoreThreadTimeOut(true);
    Exit.at(
        Exit.Stage.DRAIN,
        new Runnable() {
          @Override
          public void run() {
            drain();
          }
        });
  }

  private TickThreads() {}

  static void dispatch(Lane lane) {
    Shift shift = new Shift(lane);
    SHIFTS.add(shift);
    Watchdog.INSTANCE.request();
    POOL.execute(shift);
  }

  static void ended(Shift shift) {
    SHIFTS.remove(shift);
  }

  /** Replaces a thread that stays behind with a blocked callback. */
  static synchronized void growByOne() {
    resize(POOL.getCorePoolSize() + 1);
  }

  static synchronized void resize(int threads) {
    int bounded = Math.min(MOST, threads);
    if (bounded != POOL.getCorePoolSize()) {
      POOL.setCorePoolSize(bounded);
    }
  }

  static boolean lanesAreWaiting() {
    return !POOL.getQueue().isEmpty();
  }

  /** Waits, for a bounded time, until the callbacks deferred so far have run. */
  static void drain() {
    DRAIN_DEADLINE.compareAndSet(null, System.nanoTime() + DRAIN_NANOS);
    long deadline = Objects.requireNonNull(DRAIN_DEADLINE.get());
    Tick.rescueStranded();
    while (isBusy() && deadline - System.nanoTime() > 0) {
      LockSupport.parkNanos(1_000_000);
    }
  }

  private static boolean isBusy() {
    long dispatchedBefore = POOL.getTaskCount();
    boolean busy = false;
    for (Shift shift : SHIFTS) {
      Thread thread = shift.thread();
      if (thread != null && isExiting(thread)) {
        busy |= shift.handOver(); // The callback that called System.exit will never return.
      } else {
        busy |= !shift.wasHandedOver();
      }
    }
    // The pass can miss a lane that moves from one shift to the next.
    return busy || POOL.getTaskCount() != dispatchedBefore;
  }

  private static boolean isExiting(Thread thread) {
    if (thread.getState() != Thread.State.RUNNABLE) {
      for (StackTraceElement frame : thread.getStackTrace()) {
        if (frame.getClassName().equals("java.lang.Shutdown")) {
          return true;
        }
      }
    }
    return false;
  }
}
