package dev.onceback.internal.tick;

import java.lang.reflect.Constructor;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Tick threads of the class {@code VertxThread}, the only one on which early versions of Vert.x
 * keep a context. They run the ticks of blocking code. Vert.x's own workers would not do: that code
 * may hold every one of them while it waits for its callbacks.
 *
 * <p>The {@link Watchdog} treats them as it does any tick thread, so the ticks behind a blocked
 * callback move to an ordinary one.
 */
final class VertxTickThreads {
  private final Constructor<? extends Thread> constructor;
  private final AtomicInteger made = new AtomicInteger();
  private final Executor pool;

  VertxTickThreads(Class<?> known) throws ReflectiveOperationException {
    constructor =
        constructorOf(
            HostLoop.beside(known, "io.vertx.core.impl.VertxThread").asSubclass(Thread.class));
    pool =
        new ThreadPoolExecutor(
            0,
            GrowingPool.MOST_THREADS,
            GrowingPool.IDLE_MILLIS,
            TimeUnit.MILLISECONDS,
            new SynchronousQueue<>(),
            this::newThread);
  }

  /** Takes a task, a name, whether it is a worker, and a time limit that nothing will check. */
  private static Constructor<? extends Thread> constructorOf(Class<? extends Thread> thread)
      throws NoSuchMethodException {
    try {
      return thread.getConstructor(
          Runnable.class, String.class, boolean.class, long.class, TimeUnit.class);
    } catch (NoSuchMethodException beforeVersion36) {
      return thread.getConstructor(Runnable.class, String.class, boolean.class, long.class);
    }
  }

  private Thread newThread(Runnable task) {
    String name = "onceback-tick-vertx-" + made.incrementAndGet();
    try {
      Thread thread =
          constructor.getParameterCount() == 4
              ? constructor.newInstance(task, name, true, Long.MAX_VALUE)
              : constructor.newInstance(task, name, true, Long.MAX_VALUE, TimeUnit.NANOSECONDS);
      thread.setDaemon(false);
      return thread;
    } catch (ReflectiveOperationException e) {
      throw new RejectedExecutionException(e);
    }
  }

  /** An executor for the current thread's ticks, which runs them in order and one at a time. */
  Executor forCurrentThread() {
    TickQueue queue = TickQueue.ofCurrentThread();
    Thread owner = Thread.currentThread();
    return task -> {
      Tick tick =
          new Tick() {
            @Override
            protected void fire() {
              task.run();
            }
          };
      if (queue.push(tick)) {
        dispatch(queue);
      }
      if (Thread.currentThread().equals(owner)) {
        // The heap is gauged by whoever offered the task, as for an event loop.
        Backpressure.apply(queue, tick, HeapGauge.Level.LOW);
      }
    };
  }

  private void dispatch(TickQueue queue) {
    QueueWorker worker = TickThreads.newWorker(queue);
    try {
      pool.execute(worker);
    } catch (RejectedExecutionException noThread) {
      TickThreads.unregister(worker);
      TickThreads.dispatch(queue);
    }
  }
}
