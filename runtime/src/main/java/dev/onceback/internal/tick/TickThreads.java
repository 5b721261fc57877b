package dev.onceback.internal.tick;

import dev.onceback.internal.system.Exit;
import dev.onceback.internal.system.StackHeadroom;
import dev.onceback.internal.system.Threads;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The bounded pool that works the lanes. Its threads are not daemons, so pending callbacks keep the
 * JVM alive; they end almost as soon as they are idle, so nothing else does.
 */
final class TickThreads {
  static final int USUAL = Math.max(2, Math.min(8, Runtime.getRuntime().availableProcessors()));
  static final int MOST = 256;

  private static final int RESERVED = 8;
  private static final long IDLE_MILLIS = 20;

  /** Every shift that is waiting for a thread or has one. */
  static final Set<QueueWorker> SHIFTS = ConcurrentHashMap.newKeySet();

  private static final ThreadPoolExecutor POOL = pool(USUAL, MOST, new Threads("tick", false));

  /**
   * Daemons for what the pool must not do: the ticks that its own blocked threads may be waiting
   * for, and those with which a daemon thread would keep the JVM alive for ever.
   */
  private static final ThreadPoolExecutor RESERVE =
      pool(RESERVED, RESERVED, new Threads("tick-reserve", true));

  /** Whether the JVM would have exited by now, but for the pool. The watchdog keeps it current. */
  static volatile boolean applicationHasEnded;

  static {
    Exit.at(Exit.Stage.DRAIN, new ExitDrain());
  }

  private TickThreads() {}

  private static ThreadPoolExecutor pool(int usual, int most, Threads threads) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            usual, most, IDLE_MILLIS, TimeUnit.MILLISECONDS, new LinkedBlockingQueue<>(), threads);
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  static void dispatch(TickQueue lane) {
    StackHeadroom.requireALittle();
    (isForDaemons(lane) ? RESERVE : POOL).execute(enlist(lane));
  }

  static void dispatchToReserve(TickQueue lane) {
    RESERVE.execute(enlist(lane));
  }

  /** A new shift, which the watchdog will watch and the caller must start. */
  static QueueWorker enlist(TickQueue lane) {
    QueueWorker shift = new QueueWorker(lane);
    SHIFTS.add(shift);
    Watchdog.INSTANCE.request();
    return shift;
  }

  static void ended(QueueWorker shift) {
    SHIFTS.remove(shift);
  }

  static boolean isForDaemons(TickQueue lane) {
    return lane.origin == TickQueue.Origin.DAEMON && applicationHasEnded;
  }

  /** Replaces a thread that stays behind with a blocked callback. */
  static synchronized void growByOne() {
    resize(POOL.getCorePoolSize() + 1);
  }

  static synchronized void resize(int threads) {
    int bounded = Math.min(MOST, threads);
    if (bounded != POOL.getCorePoolSize()) {
      POOL.setCorePoolSize(bounded);
    }
  }

  static boolean lanesAreWaiting() {
    return !POOL.getQueue().isEmpty() || reserveIsBusy();
  }

  static boolean reserveIsBusy() {
    return !RESERVE.getQueue().isEmpty();
  }

  /** A number that changes with every dispatch. */
  static long dispatched() {
    return POOL.getTaskCount() + RESERVE.getTaskCount();
  }
}
