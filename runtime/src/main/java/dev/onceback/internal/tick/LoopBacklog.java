package dev.onceback.internal.tick;

import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.StackHeadroom;
import java.util.ArrayDeque;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The ticks that one thread has given to event loops, kept until they have started. Those of a loop
 * that stops go to a tick thread. A loop that is only slow keeps its ticks.
 */
final class LoopBacklog {
  private static final Set<LoopBacklog> WATCHED = ConcurrentHashMap.newKeySet();

  /** Oldest first. Guarded by this object's lock, as are the other fields. */
  private final ArrayDeque<OfferedTick> ticks = new ArrayDeque<>();

  private @Nullable OfferedTick oldestLastTime;
  private boolean watched;

  /** Returns whether others are waiting ahead of it. */
  synchronized boolean add(OfferedTick tick) {
    dropStarted();
    if (!watched) {
      StackHeadroom.require();
      TickThreads.drainAtExit();
      WATCHED.add(this);
      Watchdog.INSTANCE.request();
      watched = true;
    }
    ticks.add(tick);
    return ticks.size() > 1;
  }

  /** Runs the earlier ticks now, in order. Only the loop's own thread may. */
  @SuppressWarnings("ReferenceEquality")
  void runBefore(OfferedTick latest) {
    StackHeadroom.require();
    Log.warnOnce(
        "An event loop's deferred callbacks are about to fill the heap, so they run before its"
            + " current task has ended.");
    for (OfferedTick tick : unstarted()) {
      if (tick != latest) {
        tick.run();
      }
    }
  }

  /**
   * Returns whether any loop still has ticks to run.
   *
   * @param lastChance whether to ask even about a backlog that has moved since the last time
   */
  static boolean recoverFromStoppedLoops(boolean lastChance) {
    for (LoopBacklog backlog : WATCHED) {
      if (!backlog.hasMoved() || lastChance) {
        recover(backlog.unstarted());
      }
    }
    return !WATCHED.isEmpty();
  }

  private static void recover(OfferedTick[] oldestFirst) {
    // Asking newest first keeps their order if a loop stops half-way through.
    ArrayDeque<OfferedTick> stranded = new ArrayDeque<>();
    for (int i = oldestFirst.length - 1; i >= 0; i--) {
      if (oldestFirst[i].executorHasStopped()) {
        stranded.push(oldestFirst[i]);
      }
    }
    for (OfferedTick offered : stranded) {
      Tick tick = offered.take();
      if (tick != null) {
        ThreadScheduler.current().queue.add(tick);
        Log.warnOnce(
            "An event loop stopped before it had run a deferred callback."
                + " Such callbacks run on a tick thread.");
      }
    }
  }

  private synchronized boolean hasMoved() {
    dropStarted();
    OfferedTick before = oldestLastTime;
    oldestLastTime = ticks.peekFirst();
    return oldestLastTime != null && !oldestLastTime.equals(before);
  }

  private void dropStarted() {
    while (!ticks.isEmpty() && ticks.getFirst().isTaken()) {
      ticks.removeFirst();
    }
  }

  private synchronized OfferedTick[] unstarted() {
    for (int left = ticks.size(); left > 0; left--) {
      OfferedTick tick = ticks.removeFirst();
      if (!tick.isTaken()) {
        ticks.add(tick);
      }
    }
    if (ticks.isEmpty()) {
      oldestLastTime = null;
      watched = false;
      WATCHED.remove(this);
    }
    return ticks.toArray(new OfferedTick[0]);
  }
}
