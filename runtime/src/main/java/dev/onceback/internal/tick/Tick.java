package dev.onceback.internal.tick;

import java.util.ArrayDeque;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Deferred work, and its node in a queue. It runs in the context of the thread that deferred it.
 */
public abstract class Tick {
  /** Ticks whose submission ran out of stack or threads, as linked {tick, lane, rest} triples. */
  private static Object @Nullable [] stranded;

  @Nullable Tick next;

  /** How many ticks its lane's inbox held once this one was in it; zero until it is queued. */
  int depth;

  private @Nullable ClassLoader contextLoader;
  private @Nullable Consumer<Throwable> catcher;

  protected Tick() {}

  /** Does the work. What it throws goes to the thread's uncaught-exception handler. */
  protected abstract void fire() throws Throwable;

  /**
   * Queues this tick, once, and never throws.
   *
   * @param executor where to run, or null to choose by the current thread
   */
  public final void submit(@Nullable Executor executor) {
    ThreadScheduler home = null;
    try {
      home = ThreadScheduler.current();
      contextLoader = Thread.currentThread().getContextClassLoader();
      catcher = home.catcher;
      home.accept(this, executor);
    } catch (StackOverflowError | OutOfMemoryError e) {
      // There may be no room for even one call, so this makes none. The watchdog finishes the job.
      synchronized (Tick.class) {
        stranded = new Object[] {this, home == null ? null : home.lane, stranded};
      }
    }
  }

  /** Finishes the submissions that failed half-way. */
  static void rescueStranded() {
    Object[] entry;
    synchronized (Tick.class) {
      entry = stranded;
      stranded = null;
    }
    ArrayDeque<Object[]> oldestFirst = new ArrayDeque<>();
    for (; entry != null; entry = (Object[]) entry[2]) {
      oldestFirst.push(entry);
    }
    for (Object[] each : oldestFirst) {
      Tick tick = (Tick) each[0];
      if (tick.depth == 0) {
        ThreadScheduler.current().lane.add(tick);
      } else if (each[1] instanceof TickQueue lane) {
        TickThreads.dispatch(lane);
      }
    }
  }

  /** Runs on the current thread, whose home is given, and leaves that thread as it was found. */
  final void runIn(ThreadScheduler home) {
    Thread thread = Thread.currentThread();
    ClassLoader ownLoader = thread.getContextClassLoader();
    Consumer<Throwable> ownCatcher = home.catcher;
    if (ownLoader != contextLoader) {
      thread.setContextClassLoader(contextLoader);
    }
    home.catcher = catcher;
    try {
      fire();
    } catch (Throwable thrown) {
      home.catcher = null;
      report(thrown, catcher);
    } finally {
      contextLoader = null;
      catcher = null;
      home.catcher = ownCatcher;
      if (thread.getContextClassLoader() != ownLoader) {
        thread.setContextClassLoader(ownLoader);
      }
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
