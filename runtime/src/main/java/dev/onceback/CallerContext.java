package dev.onceback;

import dev.onceback.internal.tick.Tick;
import dev.onceback.internal.tick.Ticks;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The event loop and context class loader of the thread that made it, to go back to later. */
final class CallerContext {
  private final Executor executor = Ticks.forLater();
  private final @Nullable ClassLoader contextLoader =
      Thread.currentThread().getContextClassLoader();

  /** Schedules a task there, or on a tick thread if there is no loop. It never runs in place. */
  void resume(Runnable task) {
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    thread.setContextClassLoader(contextLoader);
    try {
      new Tick() {
        @Override
        protected void fire() {
          task.run();
        }
      }.submit(executor);
    } finally {
      thread.setContextClassLoader(own);
    }
  }
}
