package dev.onceback.internal.tick;

import dev.onceback.internal.context.CapturedContext;
import java.util.ArrayDeque;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Deferred work, and its node in a queue. It runs in the context of the thread that deferred it.
 */
public abstract class Tick {
  /** Ticks whose submission ran out of stack or threads, each as {tick, queue, rest, loader}. */
  private static Object @Nullable [] failedSubmissions;

  @Nullable Tick next;

  /** How many ticks its queue's inbox held once this one was in it; zero until it is queued. */
  int depth;

  private @Nullable CapturedContext context;
  private @Nullable Consumer<Throwable> catcher;

  protected Tick() {}

  /** Does the work. What it throws goes to the thread's uncaught-exception handler. */
  protected abstract void fire() throws Throwable;

  /** The class of the user's code that this will run, or else its own. */
  protected Class<?> callbackClass() {
    return getClass();
  }

  /**
   * Whether a tick that was submitted has been taken to run. Another thread's answer may be stale.
   */
  final boolean hasStarted() {
    return context == null;
  }

  /**
   * Queues this tick, once, and never throws.
   *
   * @param executor where to run, or null to choose by the current thread
   */
  public final void submit(@Nullable Executor executor) {
    ThreadScheduler scheduler = null;
    ClassLoader contextLoader = null;
    try {
      contextLoader = Thread.currentThread().getContextClassLoader();
      scheduler = ThreadScheduler.current();
      catcher = scheduler.catcher;
      if (context == null) {
        context = CapturedContext.capture(callbackLoader());
      }
      scheduler.accept(this, executor);
    } catch (StackOverflowError | OutOfMemoryError e) {
      // There may be no room for even one call, so this makes none. The watchdog finishes the job.
      synchronized (Tick.class) {
        failedSubmissions =
            new Object[] {
              this, scheduler == null ? null : scheduler.queue, failedSubmissions, contextLoader
            };
      }
    }
  }

  private @Nullable ClassLoader callbackLoader() {
    Class<?> type = callbackClass();
    return type == getClass() ? null : type.getClassLoader();
  }

  /** Like {@link #submit}, to run in a context that was captured earlier. */
  public final void submitIn(CapturedContext earlier, @Nullable Executor executor) {
    context = earlier;
    submit(executor);
  }

  /** Finishes the submissions that failed half-way. */
  static void retryFailedSubmissions() {
    Object[] entry;
    synchronized (Tick.class) {
      entry = failedSubmissions;
      failedSubmissions = null;
    }
    ArrayDeque<Object[]> oldestFirst = new ArrayDeque<>();
    for (; entry != null; entry = (Object[]) entry[2]) {
      oldestFirst.push(entry);
    }
    for (Object[] each : oldestFirst) {
      Tick tick = (Tick) each[0];
      if (tick.depth == 0) {
        if (tick.context == null) {
          tick.context = CapturedContext.empty((ClassLoader) each[3]);
        }
        ThreadScheduler.current().queue.add(tick);
      } else if (each[1] instanceof TickQueue queue) {
        TickThreads.dispatch(queue);
      }
    }
  }

  /** Runs on the current thread, whose scheduler is given, and leaves it as it was found. */
  final void runIn(ThreadScheduler scheduler) {
    CapturedContext captured = context;
    context = null;
    if (captured == null) {
      fireAndReport(scheduler);
      return;
    }
    CapturedContext.Scope scope;
    try {
      scope = captured.enter();
    } catch (StackOverflowError | OutOfMemoryError noRoomToEnter) {
      fireAndReport(scheduler);
      return;
    }
    try (scope) {
      fireAndReport(scheduler);
    }
  }

  private void fireAndReport(ThreadScheduler scheduler) {
    Consumer<Throwable> ownCatcher = scheduler.catcher;
    scheduler.catcher = catcher;
    try {
      fire();
    } catch (Throwable thrown) {
      scheduler.catcher = null;
      report(thrown, catcher);
    } finally {
      catcher = null;
      scheduler.catcher = ownCatcher;
    }
  }

  /**
   * Gives a throwable to the catcher or else the thread's handler, neither of which may throw on.
   */
  static void report(Throwable thrown, @Nullable Consumer<Throwable> catcher) {
    try {
      if (catcher != null) {
        catcher.accept(thrown);
      } else {
        Thread thread = Thread.currentThread();
        thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
      }
    } catch (Throwable fromHandler) {
      // Like the JVM, ignore what an uncaught-exception handler throws.
      if (catcher != null) {
        report(fromHandler, null);
      }
    }
  }
}
