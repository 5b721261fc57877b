package dev.onceback.internal.tick;

import java.lang.ref.WeakReference;

/**
 * Estimates how much heap one thread's waiting ticks hold. Their sizes are unknown, so it marks a
 * tick, and measures how far the heap grows before that one starts. Garbage and other threads make
 * the estimate too high, never too low.
 */
final class HeapGauge {
  /** The growth, as a share of the heap that was free. */
  enum Level {
    LOW,
    /** A quarter. It is given once for each marked tick. */
    HIGH,
    /** Two thirds, which garbage alone seldom reaches between two collections. */
    FULL
  }

  /** Asking the JVM costs as much as a tick, so small ticks are measured only one in this many. */
  private static final int LONGEST_STRIDE = 16;

  private static final long HEAP = Runtime.getRuntime().maxMemory();

  private WeakReference<Tick> marked = new WeakReference<>(null);
  private long lowestUse;
  private long lastUse;
  private boolean wasHigh;
  private int stride = 1;
  private int untilNext;

  /** Takes a tick that has been queued behind others. */
  Level read(Tick latest) {
    return --untilNext > 0 ? Level.LOW : measure(latest);
  }

  private Level measure(Tick latest) {
    long use = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    stride = use - lastUse > (HEAP - use) / 64 ? 1 : Math.min(2 * stride, LONGEST_STRIDE);
    untilNext = stride;
    lastUse = use;
    Tick mark = marked.get();
    if (mark == null || mark.hasStarted()) {
      marked = new WeakReference<>(latest);
      lowestUse = use;
      wasHigh = false;
      return Level.LOW;
    }
    lowestUse = Math.min(lowestUse, use);
    long room = HEAP - lowestUse;
    if (use - lowestUse > room / 3 * 2) {
      return Level.FULL;
    }
    boolean becomesHigh = !wasHigh && use - lowestUse > room / 4;
    wasHigh |= becomesHigh;
    return becomesHigh ? Level.HIGH : Level.LOW;
  }
}
