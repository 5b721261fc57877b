package dev.onceback.internal.tick;

import dev.onceback.internal.context.CapturedContext;
import dev.onceback.internal.system.StackHeadroom;
import java.util.ArrayDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The tick scheduler, as the rest of Onceback sees it. */
public final class Ticks {
  /** Runs work on a tick thread, whichever thread submits it. */
  public static final Executor THREADS =
      new Executor() {
        @Override
        public void execute(Runnable task) {
          tickFor(task).submit(this);
        }
      };

  private Ticks() {}

  /** Runs a task on the current thread's next tick. */
  public static void next(Runnable task) {
    prepare();
    tickFor(task).submit(null);
  }

  /**
   * Does the part of scheduling that can fail, so that a caller can do it before it commits to a
   * {@link Tick#submit}.
   */
  public static void prepare() {
    if (!Watchdog.INSTANCE.isDue()) {
      StackHeadroom.require();
      Watchdog.INSTANCE.request();
    }
  }

  /**
   * Runs a task and then its ticks on this thread. What the task throws is thrown once the ticks
   * have run. A nested loop has ticks of its own.
   */
  public static void loop(Runnable task) {
    ThreadScheduler scheduler = ThreadScheduler.current();
    ArrayDeque<Tick> outer = scheduler.loop;
    ArrayDeque<Tick> ticks = new ArrayDeque<>();
    scheduler.loop = ticks;
    try {
      task.run();
    } finally {
      try {
        for (Tick tick = ticks.poll(); tick != null; tick = ticks.poll()) {
          tick.runIn(scheduler);
        }
      } finally {
        scheduler.loop = outer;
      }
    }
  }

  /**
   * Makes it safe for this thread to block on a future that its own ticks may complete. In a loop,
   * this runs ticks until the future is done or none is left; only this thread can add more. On a
   * tick thread, it passes the waiting ticks to another.
   */
  public static void beforeBlockingOn(Future<?> future) {
    ThreadScheduler scheduler = ThreadScheduler.current();
    for (ArrayDeque<Tick> ticks = scheduler.loop;
        ticks != null && !ticks.isEmpty() && !future.isDone(); ) {
      ticks.remove().runIn(scheduler);
    }
    QueueWorker worker = scheduler.worker;
    if (worker != null && !future.isDone()) {
      worker.handOver();
    }
  }

  /** Lets what this thread has deferred to other threads run first, unless that is blocked. */
  public static void catchUp() {
    ThreadScheduler scheduler = ThreadScheduler.current();
    if (scheduler.worker == null) {
      Backpressure.drain(scheduler.queue);
    }
  }

  /**
   * Runs a task so that what its ticks throw, and theirs in turn, goes to a catcher. What the task
   * itself throws goes to the caller.
   *
   * @param catcher the catcher, or null for the uncaught-exception handler
   */
  public static void catching(@Nullable Consumer<Throwable> catcher, Runnable task) {
    ThreadScheduler scheduler = ThreadScheduler.current();
    Consumer<Throwable> outer = scheduler.catcher;
    scheduler.catcher = catcher;
    try {
      task.run();
    } finally {
      scheduler.catcher = outer;
    }
  }

  /** The catcher in force on this thread, for code that must get back to it from inside another. */
  public static @Nullable Consumer<Throwable> catcher() {
    return ThreadScheduler.current().catcher;
  }

  /** Gives a throwable to the current thread's uncaught-exception handler. */
  public static void uncaught(Throwable thrown) {
    Tick.report(thrown, null);
  }

  /** Where a tick meant for this thread should go if another thread submits it later. */
  public static Executor currentExecutor() {
    Executor host = ThreadScheduler.current().hostLoop();
    return host != null ? host : THREADS;
  }

  /**
   * Like {@link #currentExecutor}, as an executor that also keeps this thread's context. It never
   * runs a task in place.
   */
  public static Executor inCurrentContext() {
    Executor executor = currentExecutor();
    CapturedContext context = CapturedContext.capture(null);
    return task -> tickFor(task).submitIn(context, executor);
  }

  /** Runs a task that is due now, where no slow one holds it up for long. */
  public static void executeApart(Runnable task) {
    if (TickThreads.applicationHasEnded) {
      THREADS.execute(task); // Which keeps no finished JVM alive.
    } else {
      TimeoutThreads.execute(task);
    }
  }

  private static Tick tickFor(Runnable task) {
    return new Tick() {
      @Override
      protected void fire() {
        task.run();
      }

      @Override
      protected Class<?> callbackClass() {
        return task.getClass();
      }
    };
  }
}
