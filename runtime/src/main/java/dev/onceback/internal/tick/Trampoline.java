package dev.onceback.internal.tick;

import java.util.ArrayDeque;
import java.util.Objects;

/**
 * Bounds the depth of callbacks that must stay on their thread. They run in place until they nest
 * too deeply, and the next one then waits for the outermost to return.
 */
public final class Trampoline {
  /** Shallow enough for a small stack, and deeper than any nesting that is not a chain. */
  private static final int MOST_NESTED = 16;

  private static final ThreadLocal<Trampoline> CURRENT = new ThreadLocal<>();

  private final ArrayDeque<Tick> waiting = new ArrayDeque<>(2);
  private int depth;

  private Trampoline() {}

  /** Whether a callback that ran here and now would be too deep. */
  public static boolean isFull() {
    Trampoline current = CURRENT.get();
    return current != null && current.depth >= MOST_NESTED;
  }

  /** A callback is about to run in place. Returns how many now are. */
  public static int enter() {
    Trampoline current = CURRENT.get();
    if (current == null) {
      current = new Trampoline();
      CURRENT.set(current);
    }
    return ++current.depth;
  }

  /** Queues a callback that found the trampoline full. */
  public static void add(Tick tick) {
    Objects.requireNonNull(CURRENT.get()).waiting.add(tick);
  }

  /** The callback has ended. If it was the outermost, those that were kept waiting run now. */
  public static void leave() {
    Trampoline current = Objects.requireNonNull(CURRENT.get());
    try {
      while (current.depth == 1 && !current.waiting.isEmpty()) {
        try {
          current.waiting.remove().fire();
        } catch (Throwable thrown) {
          Ticks.uncaught(thrown);
        }
      }
    } finally {
      current.depth--;
    }
  }
}
