package dev.onceback.internal.tick;

import dev.onceback.internal.system.Log;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Gives deferred callbacks a bounded time to run while the JVM exits. */
final class ExitDrain implements Runnable {
  private static final long TIMEOUT_NANOS = 2_000_000_000L;
  private static final long PAUSE_NANOS = 100_000;

  /** Waits for every queue. */
  @Override
  public void run() {
    Tick.retryFailedSubmissions();
    LoopBacklog.recoverFromStoppedLoops(true);
    await(null);
  }

  /**
   * Waits for the callbacks of one queue, or of all. Returns false if they did not finish in time.
   */
  static boolean await(@Nullable TickQueue queue) {
    long start = System.nanoTime();
    while (isBusy(queue)) {
      if (System.nanoTime() - start > TIMEOUT_NANOS) {
        Log.warnOnce("The JVM is exiting, and deferred callbacks are unfinished after 2 seconds.");
        return false;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    return true;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isBusy(@Nullable TickQueue queue) {
    long dispatchedBefore = TickThreads.dispatched();
    boolean busy = false;
    for (QueueWorker worker : TickThreads.WORKERS) {
      Thread thread = worker.thread();
      if (queue != null && worker.queue != queue) {
        continue;
      }
      // A callback that called System.exit will never return.
      busy |= thread == null || !isExiting(thread) || worker.handOver();
    }
    // The pass can miss a queue that moves from one worker to the next.
    return busy || (queue != null ? !queue.isIdle() : TickThreads.dispatched() != dispatchedBefore);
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
