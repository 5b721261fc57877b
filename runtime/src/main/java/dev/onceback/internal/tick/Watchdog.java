package dev.onceback.internal.tick;

import dev.onceback.internal.system.ApplicationThreads;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.PeriodicTask;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps one slow or blocked callback from holding up others for more than a second, and finds a
 * thread for ticks that have none.
 */
final class Watchdog extends PeriodicTask {
  static final Watchdog INSTANCE = new Watchdog();

  /** Rounds, not time, so that a long garbage collection is not taken for a blocked callback. */
  private static final int ROUNDS_UNTIL_HAND_OVER = 7;

  /** It outlasts the work a little, to be there for a submission that fails just afterwards. */
  private static final int IDLE_ROUNDS = 10;

  /**
   * A thread that takes fewer steps than this in a round is waiting, so more threads would help.
   */
  private static final int FEWEST_BUSY_STEPS = 200;

  private static final int MOST_WARNINGS = 5;
  private static final int FRAMES_SHOWN = 12;

  private final ApplicationThreads application = new ApplicationThreads();

  /** How many rounds there have been. It stands in for a clock where reading one costs too much. */
  volatile int rounds;

  private int idleRounds;
  private int warnings;

  private Watchdog() {}

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread writes it.
  protected boolean round() {
    rounds++;
    Tick.retryFailedSubmissions();
    boolean loopsHaveTicks = LoopBacklog.recoverFromStoppedLoops(false);
    TickThreads.applicationHasEnded = !application.isRunning();
    boolean reserveIsFree = !TickThreads.reserveIsBusy();
    int slow = 0;
    int blocked = 0;
    for (QueueWorker worker : TickThreads.WORKERS) {
      long step = worker.step();
      long steps = step - worker.stepLastRound;
      worker.stepLastRound = step;
      worker.roundsOnStep = steps == 0 ? worker.roundsOnStep + 1 : 0;
      Thread thread = worker.thread();
      if (thread == null) {
        replaceIfOverdue(worker, reserveIsFree);
        continue;
      }
      if (worker.roundsOnStep >= ROUNDS_UNTIL_HAND_OVER && worker.holdsOthersUp()) {
        handOver(worker, thread);
      }
      if (worker.wasHandedOver()) {
        blocked++;
      } else if (steps < FEWEST_BUSY_STEPS) {
        slow++;
      }
    }
    resize(blocked, slow);
    idleRounds = TickThreads.WORKERS.isEmpty() && !loopsHaveTicks ? idleRounds + 1 : 0;
    return idleRounds % IDLE_ROUNDS != IDLE_ROUNDS - 1;
  }

  /**
   * A worker that has no thread though the pool has no backlog was lost, for lack of memory or
   * threads. One for a nested queue may be queued behind the very callbacks that wait for it.
   */
  private static void replaceIfOverdue(QueueWorker worker, boolean reserveIsFree) {
    boolean urgent = reserveIsFree && worker.queue.producer == TickQueue.Producer.CALLBACK;
    if (worker.roundsOnStep < 2 || (!urgent && TickThreads.queuesAreWaiting())) {
      return;
    }
    boolean unstarted = worker.cancel();
    if (urgent) {
      TickThreads.dispatchToReserve(worker.queue);
    } else {
      TickThreads.dispatch(worker.queue);
    }
    if (unstarted) {
      TickThreads.unregister(worker);
    }
  }

  private void resize(int blocked, int slow) {
    boolean waiting = TickThreads.queuesAreWaiting();
    TickThreads.resize(TickThreads.CORE_THREADS + blocked + (waiting ? 4 * slow : slow));
    if (waiting && blocked + slow >= GrowingPool.MOST_THREADS) {
      Log.warnOnce(
          "All "
              + GrowingPool.MOST_THREADS
              + " tick threads are in slow or blocked callbacks."
              + " Other deferred callbacks wait until one is free.");
    }
  }

  private void handOver(QueueWorker worker, Thread thread) {
    StackTraceElement[] stack = warnings < MOST_WARNINGS ? thread.getStackTrace() : null;
    if (!worker.handOver() || stack == null) {
      return;
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "A deferred callback is blocking "
            + thread.getName()
            + ", so another thread takes over the callbacks behind it.");
    for (int i = 0; i < Math.min(stack.length, FRAMES_SHOWN); i++) {
      String type = stack[i].getClassName();
      if (!type.startsWith("dev.onceback.internal.") && !type.startsWith("dev.onceback.agent.")) {
        lines.add("    at " + stack[i]);
      }
    }
    lines.add("  Do not wait inside a callback, or use tick=off for the method that took it.");
    if (++warnings == MOST_WARNINGS) {
      lines.add("  Further blocked callbacks are not logged.");
    }
    Log.warn(lines);
  }
}
