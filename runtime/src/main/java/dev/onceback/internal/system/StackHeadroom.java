package dev.onceback.internal.system;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Checks for spare stack before work that loads classes. A {@link StackOverflowError} in a static
 * initialiser breaks that class for good, and it may be one that the application needs too.
 */
public final class StackHeadroom {
  /** At least 32 KB in compiled frames, and three times that in interpreted ones. */
  private static final int MANY_FRAMES = 320;

  /** At least 12 KB. */
  private static final int FRAMES = 120;

  /** At least 4 KB. */
  private static final int FEW_FRAMES = 40;

  /** Enough for any such work, unless it needs a lock that the waiting thread holds. */
  private static final long MOST_WAIT_NANOS = 10_000_000_000L;

  private static final IsolatedThreadFactory GENERATORS =
      new IsolatedThreadFactory("generator", true);

  private StackHeadroom() {}

  /**
   * Does work that needs a deep stack, such as generating a class. A thread that has too little
   * left waits, for a bounded time, while a new one does it. An interrupt is kept for the caller.
   *
   * @throws StackOverflowError if there is no room even for that, or the wait was in vain
   */
  public static <T extends @Nullable Object> T callWithPlenty(Callable<T> work) throws Exception {
    if (hasPlenty()) {
      return work.call();
    }
    requireALittle(); // The rest uses only classes of the JDK's own loader, and the one below.
    FutureTask<T> task = new FutureTask<>(work);
    GENERATORS.newThread(task).start();
    long deadline = System.nanoTime() + MOST_WAIT_NANOS;
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof Exception thrown ? thrown : e;
    } catch (TimeoutException blocked) {
      throw new StackOverflowError("this thread has too little stack to generate a class");
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  public static boolean hasPlenty() {
    try {
      descend(MANY_FRAMES, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
      return true;
    } catch (StackOverflowError tooLittle) {
      return false;
    }
  }

  /** Throws {@link StackOverflowError} now, if the work ahead might. */
  public static void require() {
    descend(FRAMES, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
  }

  /**
   * The same, before using one of the JDK's executors. An overflow inside one can corrupt its queue
   * or its count of threads, and makes the JVM print a warning if a lock is held.
   */
  public static void requireALittle() {
    descend(FEW_FRAMES, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
  }

  /**
   * The arguments are live across the call, so that each frame has to hold them. With fewer, an
   * interpreted frame would be many times the size of a compiled one.
   */
  private static long descend(
      int frames,
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      long g,
      long h,
      long i,
      long j,
      long k,
      long l) {
    if (frames == 0) {
      return 0;
    }
    long below = descend(frames - 1, b, c, d, e, f, g, h, i, j, k, l, a + 1);
    long half = (((below + a) * b + c) * d + e) * f;
    return (((half + g) * h + i) * j + k) * l;
  }
}
