package dev.onceback.internal.tick;

import java.util.concurrent.Executor;

/** An event loop that may accept a task, or seem to, and then stop without having run it. */
interface StoppableExecutor extends Executor {
  /** Whether the tasks that it still holds may never run. Any thread may ask. */
  boolean hasStopped();
}
