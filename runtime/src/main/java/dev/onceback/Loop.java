package dev.onceback;

import dev.onceback.internal.tick.Ticks;
import java.util.Objects;

/** An event loop on the current thread. */
public final class Loop {
  private Loop() {}

  /**
   * Runs a task, then the ticks that it and they schedule, on this thread, until none is left.
   *
   * @param task the first thing to run
   */
  public static void run(Runnable task) {
    Ticks.loop(Objects.requireNonNull(task, "task"));
  }
}
