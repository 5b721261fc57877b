package dev.onceback;

import static java.util.Objects.requireNonNull;

import dev.onceback.internal.tick.Ticks;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * An event loop on the current thread, and the way to the next tick.
 *
 * <pre>{@code
 * Loop.run(() -> {
 *   Loop.nextTick(() -> System.out.println("second"));
 *   System.out.println("first");
 * });
 * }</pre>
 *
 * <p>Where a tick runs depends on the thread that schedules it:
 *
 * <ol>
 *   <li>Inside {@link #run} or another tick: on the same thread, after the current task.
 *   <li>On a Vert.x context, a Netty event loop or the AWT event thread: on that loop.
 *   <li>Elsewhere: on a tick thread, where it may overlap the scheduler's next statement.
 * </ol>
 *
 * <p>One thread's ticks start in order. What a tick throws goes to the uncaught-exception handler
 * of the thread that runs it, and later ticks still run.
 */
public final class Loop {
  private Loop() {}

  /**
   * Runs a task, then the ticks that it and they schedule, on this thread, until none is left. It
   * does not wait for timers or other threads; {@link Futures#await} does. What the task throws is
   * thrown once the ticks have run. A nested loop has ticks of its own.
   *
   * @param task the first thing to run
   */
  public static void run(Runnable task) {
    Ticks.loop(requireNonNull(task, "task"));
  }

  /**
   * Like {@link #run}, for a task that has a result or throws checked exceptions.
   *
   * @param <T> the type of the result
   * @param task the first thing to run
   * @return what the task returned, once no tick is left
   * @throws Exception what the task threw, once no tick is left
   */
  public static <T extends @Nullable Object> T call(Callable<T> task) throws Exception {
    requireNonNull(task, "task");
    List<T> result = new ArrayList<>(1);
    Ticks.loop(() -> {
      try {
        result.add(task.call());
      } catch (Exception e) {
        throw Failures.rethrow(e);
      }
    });
    return result.get(0);
  }

  /**
   * Runs a task on the current thread's next tick. It needs no enclosing {@link #run}.
   *
   * @param task what to run
   */
  public static void nextTick(Runnable task) {
    Ticks.next(requireNonNull(task, "task"));
  }
}
