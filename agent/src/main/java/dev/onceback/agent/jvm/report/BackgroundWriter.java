package dev.onceback.agent.jvm.report;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.onceback.internal.system.IsolatedThreadFactory;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.StackHeadroom;

/**
 * Repeats one write on request, on a daemon thread that ends when idle. Requests that arrive
 * together share a write, and writes are spaced, so a burst of findings costs only a few.
 */
final class BackgroundWriter implements Runnable {
  private static final int NEVER = 0;
  private static final int LAZILY = 1;
  private static final int EVENTUALLY = 2;
  private static final int SOON = 3;
  private static final int NOW = 4;

  private static final long SOON_NANOS = 100_000_000;
  private static final long EVENTUALLY_NANOS = 1_000_000_000;
  private static final long LAZIEST_NANOS = 60_000_000_000L;
  private static final long IDLE_NANOS = 2_000_000_000;

  /** A slow disk or a large report stretches the pauses, to this multiple of a write. */
  private static final int PAUSE_PER_WRITE = 4;

  private static final IsolatedThreadFactory THREADS = new IsolatedThreadFactory("report", true);

  private final Runnable work;
  private final long created = System.nanoTime();

  /** When the next write is wanted. The one field that a repeated request reads. */
  private volatile int due = NEVER;

  private boolean running;
  private long writesBegun;
  private long writesEnded;
  private long lastTook;

  /** The first write is spaced from the start, to keep out of the application's way. */
  private long lastEnded = created;

  private long lastRefused = lastEnded - EVENTUALLY_NANOS;

  BackgroundWriter(Runnable work) {
    this.work = work;
  }

  /** Asks for a write within about a tenth of a second. */
  void soon() {
    if (due < SOON) {
      request(SOON);
    }
  }

  /** Asks for a write within about a second. */
  void eventually() {
    if (due < EVENTUALLY) {
      request(EVENTUALLY);
    }
  }

  /**
   * Asks for a write within a tenth of this writer's age, from a second to a minute, so that a
   * service which is always busy seldom writes.
   */
  void lazily() {
    if (due < LAZILY) {
      request(LAZILY);
    }
  }

  /** Waits for a whole write, but only so long. An interrupt is kept for the caller. */
  synchronized void now(long timeoutNanos) {
    long wanted = writesBegun + 1;
    long deadline = System.nanoTime() + timeoutNanos;
    request(NOW);
    boolean interrupted = false;
    while (running && writesEnded < wanted && deadline - System.nanoTime() > 0) {
      interrupted |= pause(deadline - System.nanoTime());
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void request(int when) {
    if (running || startThread(when)) {
      due = Math.max(due, when);
      notifyAll();
    }
  }

  /**
   * The caller is the application's thread. If it has no stack or threads left, a later one may.
   */
  private boolean startThread(int when) {
    try {
      if (when == NOW || System.nanoTime() - lastRefused >= EVENTUALLY_NANOS) {
        StackHeadroom.require();
        THREADS.newThread(this).start();
        running = true;
      }
    } catch (StackOverflowError tooDeep) {
      return false;
    } catch (OutOfMemoryError | SecurityException refused) {
      lastRefused = System.nanoTime();
    }
    return running;
  }

  @Override
  public void run() {
    while (beginWrite()) {
      long began = System.nanoTime();
      try {
        work.run();
      } catch (StackOverflowError | OutOfMemoryError passing) {
        // Describing it would need what is lacking, and the next write may have more.
      } catch (RuntimeException | Error e) {
        Log.warnOnce("Writing the report failed: " + e.getClass().getName());
      } finally {
        endWrite(began);
      }
    }
  }

  /** Waits until a write is due, or returns false once the thread has been idle for long enough. */
  private synchronized boolean beginWrite() {
    for (long left = nanosLeft(); left > 0; left = nanosLeft()) {
      pause(left);
    }
    running = due != NEVER;
    if (running) {
      due = NEVER;
      writesBegun++;
    }
    return running;
  }

  private long nanosLeft() {
    long eventually = Math.max(EVENTUALLY_NANOS, lastTook * PAUSE_PER_WRITE);
    long pause =
        switch (due) {
          case NOW -> 0;
          case SOON -> Math.min(Math.max(SOON_NANOS, lastTook * PAUSE_PER_WRITE), EVENTUALLY_NANOS);
          case EVENTUALLY -> eventually;
          case LAZILY -> Math.max(eventually, Math.min((lastEnded - created) / 10, LAZIEST_NANOS));
          default -> IDLE_NANOS;
        };
    return lastEnded + pause - System.nanoTime();
  }

  private synchronized void endWrite(long began) {
    lastEnded = System.nanoTime();
    lastTook = writesEnded++ == 0 ? 0 : lastEnded - began; // The first mostly loads classes.

    notifyAll();
  }

  /** Returns whether it was interrupted. */
  private boolean pause(long nanos) {
    try {
      NANOSECONDS.timedWait(this, nanos);
      return false;
    } catch (InterruptedException e) {
      return true;
    }
  }
}
