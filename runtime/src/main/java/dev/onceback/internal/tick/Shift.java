package dev.onceback.internal.tick;

import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * One tick thread's spell on one lane. It ends when the lane is empty, when other lanes need the
 * thread, or when the lane is handed over because a callback blocks.
 */
final class Shift implements Runnable {
  /** How many ticks run between looks at whether other lanes are waiting for a thread. */
  private static final int SLICE = 4096;

  private static final AtomicLongFieldUpdater<Shift> STEP =
      AtomicLongFieldUpdater.newUpdater(Shift.class, "step");

  final Lane lane;

  /**
   * Counts each tick's start and end, so it is odd during one. Negated by a hand-over, which thus
   * races with the tick's end for the one right to go on with the lane.
   */
  private volatile long step;

  /** Taken from the lane and not started. Published to a hand-over by {@link #step}. */
  private @Nullable Tick batch;

  private volatile @Nullable Thread thread;

  // The watchdog's notes.
  long stepLastRound;
  int roundsOnStep;

  Shift(Lane lane) {
    this.lane = lane;
  }

  @Override
  public void run() {
    Home home = Home.current();
    try {
      thread = Thread.currentThread();
      if (lane.claim()) {
        lane.shift = this;
        home.shift = this;
        work(home);
      }
    } finally {
      home.shift = null;
      thread = null;
      TickThreads.ended(this);
    }
  }

  private void work(Home home) {
    for (long done = 0; ; done++) {
      Tick tick = batch != null ? batch : lane.take();
      if (tick == null) {
        return;
      }
      if (done % SLICE == SLICE - 1 && TickThreads.lanesAreWaiting()) {
        passOn(tick);
        return;
      }
      batch = tick.next;
      tick.next = null;
      STEP.lazySet(this, 2 * done + 1);
      tick.runIn(home);
      Thread.interrupted(); // One callback's interrupt is not the next one's.
      if (!STEP.compareAndSet(this, 2 * done + 1, 2 * done + 2)) {
        return;
      }
    }
  }

  /** If a tick is running, lets another thread go on with the lane, and returns true. */
  boolean handOver() {
    long current = step;
    if (current <= 0 || current % 2 == 0 || !STEP.compareAndSet(this, current, -current)) {
      return false;
    }
    passOn(batch);
    TickThreads.growByOne();
    return true;
  }

  private void passOn(@Nullable Tick unstarted) {
    batch = null;
    lane.vacate(unstarted);
    TickThreads.dispatch(lane);
  }

  long step() {
    return Math.abs(step);
  }

  long finishedTicks() {
    return step() / 2;
  }

  boolean wasHandedOver() {
    return step < 0;
  }

  boolean holdsOthersUp() {
    return !wasHandedOver() && (batch != null || lane.inboxDepth() > 0);
  }

  /** The thread at work, or null before and after. */
  @Nullable Thread thread() {
    return thread;
  }
}
