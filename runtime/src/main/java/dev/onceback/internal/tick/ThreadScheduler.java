package dev.onceback.internal.tick;

import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.SharedTimer;
import dev.onceback.internal.system.ShutdownHook;
import java.util.ArrayDeque;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where one thread's ticks go. Only that thread changes it. */
final class ThreadScheduler {
  private static final ThreadLocal<ThreadScheduler> CURRENT = new ThreadLocal<>();

  /** The ticks of the innermost {@code Loop.run}. */
  @Nullable ArrayDeque<Tick> loop;

  /** The worker that this thread is running. */
  @Nullable QueueWorker worker;

  /** Receives what the ticks scheduled from here on throw. */
  @Nullable Consumer<Throwable> catcher;

  /** The thread's own queue or, inside a worker, that worker's nested one. */
  TickQueue queue = TickQueue.ofCurrentThread();

  private final HeapGauge gauge = new HeapGauge();
  private @Nullable HostLoop host;
  private @Nullable LoopBacklog backlog;

  /** Whether this thread has waited in vain at exit, and so must not hold the JVM up again. */
  private boolean drainFailed;

  static ThreadScheduler current() {
    ThreadScheduler scheduler = CURRENT.get();
    if (scheduler == null) {
      scheduler = new ThreadScheduler();
      CURRENT.set(scheduler);
    }
    return scheduler;
  }

  @Nullable Executor hostLoop() {
    if (worker != null) {
      return null;
    }
    if (host == null) {
      host = HostLoop.ofCurrentThread();
    }
    return host.executor();
  }

  @SuppressWarnings("ReferenceEquality")
  void accept(Tick tick, @Nullable Executor chosen) {
    if (chosen == null && loop != null) {
      loop.add(tick);
      tick.depth = 1;
      return;
    }
    Executor executor = chosen != null ? chosen : hostLoop();
    if (executor != null && executor != Ticks.THREADS && offer(tick, executor, chosen == null)) {
      return;
    }
    queue.add(tick);
    if (tick.depth > 1) {
      slowDown(tick);
    }
    if (worker == null
        && ShutdownHook.hasBegun()
        && !drainFailed
        && !SharedTimer.isCurrentThread()) {
      // This may be a shutdown hook, and the JVM halts when the last ends.
      drainFailed = !ExitDrain.await(queue);
    }
  }

  private void slowDown(Tick latest) {
    HeapGauge.Level heap = gauge.read(latest);
    // A callback's own ticks cannot start before it ends, unless it gives them up.
    if (heap != HeapGauge.Level.LOW && worker != null && !worker.wasHandedOver()) {
      heap = heap == HeapGauge.Level.FULL && worker.handOver() ? heap : HeapGauge.Level.LOW;
    }
    Backpressure.apply(queue, latest, heap);
  }

  /**
   * Returns false if the executor refused the tick, and now can never run it.
   *
   * @param own whether the executor is this thread's own event loop
   */
  private boolean offer(Tick tick, Executor executor, boolean own) {
    OfferedTick offered = new OfferedTick(tick, executor);
    try {
      executor.execute(offered);
      if (own || executor instanceof StoppableExecutor) {
        watch(offered, own ? tick : null);
      }
      return true;
    } catch (Throwable refusal) {
      if (offered.take() == null) {
        return true;
      }
      if (refusal instanceof Exception) {
        Log.warnOnce(
            "An executor or event loop refused a deferred callback with "
                + refusal.getClass().getName()
                + ". Refused callbacks run on a tick thread.");
      }
      return false;
    }
  }

  /** An event loop cannot wait for itself, so it runs ticks that would fill the heap at once. */
  private void watch(OfferedTick offered, @Nullable Tick onOwnLoop) {
    try {
      if (backlog == null) {
        backlog = new LoopBacklog();
      }
      if (backlog.add(offered)
          && onOwnLoop != null
          && gauge.read(onOwnLoop) == HeapGauge.Level.FULL) {
        backlog.runBefore(offered);
      }
    } catch (StackOverflowError | OutOfMemoryError noRoomToWatch) {
      // The loop has the tick, and will almost certainly run it.
    }
  }
}
