package dev.onceback.internal.system;

/**
 * Checks for spare stack before work that loads classes. A {@link StackOverflowError} in a static
 * initialiser breaks that class for good, and it may be one that the application needs too.
 */
public final class StackHeadroom {
  /** At least 32 KB in compiled frames. Interpreted ones still fit a stack of 256 KB. */
  private static final int FRAMES = 320;

  /** At least 4 KB. */
  private static final int FEW_FRAMES = 40;

  private StackHeadroom() {}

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
