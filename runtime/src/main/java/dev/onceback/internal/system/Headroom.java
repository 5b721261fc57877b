package dev.onceback.internal.system;

/**
 * Checks for spare stack before work that loads classes. A {@link StackOverflowError} in a static
 * initialiser breaks that class for good, and it may be one that the application needs too.
 */
public final class Headroom {
  /** At least 32 KB, even in the smallest compiled frames. */
  private static final int FRAMES = 1024;

  private Headroom() {}

  /** Throws {@link StackOverflowError} now, if the work ahead might. */
  public static void require() {
    descend(FRAMES, 1, 2, 3);
  }

  /** The arguments are live across the call, so that each frame has to hold them. */
  private static long descend(int frames, long a, long b, long c) {
    return frames == 0 ? 0 : (descend(frames - 1, b, c, a + 1) ^ a) * b + c;
  }
}
