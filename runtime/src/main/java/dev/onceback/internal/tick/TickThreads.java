package dev.onceback.internal.tick;

import dev.onceback.internal.system.ShutdownHook;
import dev.onceback.internal.system.StackHeadroom;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The bounded pool that runs the workers. Its threads are not daemons, so pending callbacks keep
 * the JVM alive; they end almost as soon as they are idle, so nothing else does.
 */
final class TickThreads {
  static final int CORE_THREADS =
      Math.max(2, Math.min(8, Runtime.getRuntime().availableProcessors()));

  private static final int RESERVE_THREADS = 8;

  /** Every worker that is waiting for a thread or has one. */
  static final Set<QueueWorker> WORKERS = ConcurrentHashMap.newKeySet();

  private static final GrowingPool POOL = new GrowingPool(CORE_THREADS, "tick", false);

  /**
   * Daemons for what the pool must not do: the ticks that its own blocked threads may be waiting
   * for, and those with which a daemon thread would keep the JVM alive for ever.
   */
  private static final GrowingPool RESERVE = new GrowingPool(RESERVE_THREADS, "tick-reserve", true);

  /** Whether the JVM would have exited by now, but for the pool. The watchdog keeps it current. */
  static volatile boolean applicationHasEnded;

  static {
    ShutdownHook.at(ShutdownHook.Stage.DRAIN, new ExitDrain());
  }

  private TickThreads() {}

  /** Makes sure that {@link ExitDrain} will run, which initialising this class sees to. */
  static void drainAtExit() {}

  static void dispatch(TickQueue queue) {
    StackHeadroom.requireALittle();
    (isForDaemons(queue) ? RESERVE : POOL).execute(newWorker(queue));
  }

  static void dispatchToReserve(TickQueue queue) {
    RESERVE.execute(newWorker(queue));
  }

  /** A new worker, which the watchdog will watch and the caller must start. */
  static QueueWorker newWorker(TickQueue queue) {
    QueueWorker worker = new QueueWorker(queue);
    WORKERS.add(worker);
    Watchdog.INSTANCE.request();
    return worker;
  }

  static void unregister(QueueWorker worker) {
    WORKERS.remove(worker);
  }

  static boolean isForDaemons(TickQueue queue) {
    return queue.producer == TickQueue.Producer.DAEMON && applicationHasEnded;
  }

  /** Replaces a thread that stays behind with a blocked callback. */
  static void growByOne() {
    POOL.growByOne();
  }

  static void resize(int threads) {
    POOL.resize(threads);
  }

  static boolean queuesAreWaiting() {
    return POOL.hasBacklog() || reserveIsBusy();
  }

  static boolean reserveIsBusy() {
    return RESERVE.hasBacklog();
  }

  /** A number that changes with every dispatch. */
  static long dispatched() {
    return POOL.getTaskCount() + RESERVE.getTaskCount();
  }
}
