package dev.onceback.internal.tick;

import dev.onceback.internal.system.StackHeadroom;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * One thread's spell on one lane. It ends when the lane is empty, when other lanes need the thread,
 * or when the lane is handed over because a callback blocks.
 *
 * <p>What the callbacks defer in turn goes to a nested lane, which the shift works too. A hand-over
 * gives that lane a thread of its own: the blocked callback may be waiting for one of those ticks,
 * and every callback in between may do the same.
 */
@SuppressWarnings("ReferenceEquality")
final class QueueWorker implements Runnable {
  /** How many ticks run between looks at whether other lanes are waiting for a thread. */
  private static final int SLICE = 4096;

  /**
   * More nested ticks than this do not wait for the batch's end, where they could fill the heap.
   */
  private static final int NESTED_BATCH = 1024;

  private static final AtomicLongFieldUpdater<QueueWorker> STEP =
      AtomicLongFieldUpdater.newUpdater(QueueWorker.class, "step");

  final TickQueue lane;

  /**
   * Counts each tick's start and end, so it is odd during one. Negated by a hand-over, which thus
   * races with the tick's end for the one right to go on with the lane.
   */
  private volatile long step;

  /** Taken from the lanes and not started. Published to a hand-over by {@link #step}. */
  private @Nullable Tick batch;

  /** Published likewise. */
  private @Nullable TickQueue nested;

  private volatile @Nullable Thread thread;
  private volatile boolean writtenOff;

  // The watchdog's notes.
  long stepLastRound;
  int roundsOnStep;

  QueueWorker(TickQueue lane) {
    this.lane = lane;
  }

  @Override
  public void run() {
    runUntil(null);
  }

  /** Works on this thread. If that fails, the shift stays listed, and the watchdog replaces it. */
  void runUntil(@Nullable Tick stop) {
    if (work(ThreadScheduler.current(), stop)) {
      TickThreads.dispatch(lane);
    }
    TickThreads.ended(this);
  }

  /**
   * Claims the lane and runs its ticks. Returns whether the caller must find it another shift.
   *
   * @param stop the first tick to leave to that shift, if any
   */
  boolean work(ThreadScheduler home, @Nullable Tick stop) {
    QueueWorker outerShift = home.shift;
    TickQueue outerLane = home.lane;
    TickQueue own = home.spareLane != null ? home.spareLane : TickQueue.nested();
    home.spareLane = null;
    thread = Thread.currentThread();
    try {
      if (writtenOff || !lane.claim()) {
        return false;
      }
      nested = own;
      lane.shift = this;
      home.shift = this;
      home.lane = own;
      return runTicks(home, own, stop);
    } finally {
      home.shift = outerShift;
      home.lane = outerLane;
      thread = null;
      if (!wasHandedOver()) {
        nested = null;
        home.spareLane = own;
      }
    }
  }

  private boolean runTicks(ThreadScheduler home, TickQueue own, @Nullable Tick stop) {
    boolean lastBatch = false;
    long nestedUntil = 0; // The nested ticks at the head of the batch end when this many are done.
    for (long done = 0; ; done++) {
      Tick tick = batch;
      if (tick == null) {
        if (lastBatch && lane.inboxDepth() > 0) {
          return passOn(null, own);
        }
        lastBatch = TickThreads.isForDaemons(lane) && !Thread.currentThread().isDaemon();
        nestedUntil = done + own.inboxDepth();
        tick = own.inboxDepth() == 0 ? lane.take() : own.takeNestedAheadOf(lane.takeInbox());
      } else if (done > nestedUntil && own.inboxDepth() > NESTED_BATCH) {
        nestedUntil = done + own.inboxDepth();
        tick = own.takeNestedAheadOf(tick);
      }
      if (tick == null) {
        return false;
      }
      if (tick == stop || (done % SLICE == SLICE - 1 && TickThreads.lanesAreWaiting())) {
        return passOn(tick, own);
      }
      batch = tick.next;
      tick.next = null;
      STEP.lazySet(this, 2 * done + 1);
      tick.runIn(home);
      Thread.interrupted(); // One callback's interrupt is not the next one's.
      if (!STEP.compareAndSet(this, 2 * done + 1, 2 * done + 2)) {
        return false;
      }
    }
  }

  private boolean passOn(@Nullable Tick unstarted, TickQueue own) {
    Tick later = own.takeNestedAheadOf(null);
    if (unstarted != null && later != null) {
      Tick last = unstarted;
      while (last.next != null) {
        last = last.next;
      }
      last.next = later;
    }
    batch = null;
    lane.vacate(unstarted != null ? unstarted : later);
    return true;
  }

  /** If a tick is running, lets other threads go on with the lanes, and returns true. */
  boolean handOver() {
    StackHeadroom.requireALittle();
    if (!relieve()) {
      return false;
    }
    TickThreads.dispatch(lane);
    return true;
  }

  /** Like {@link #handOver}, but the caller must find the lane its next shift. */
  boolean relieve() {
    TickQueue own = giveUpLanes();
    if (own == null) {
      return false;
    }
    TickThreads.growByOne();
    if (own.release()) {
      TickThreads.dispatch(own);
    }
    return true;
  }

  /** If a tick is running, vacates the lane and returns the nested one, still to be released. */
  @Nullable TickQueue giveUpLanes() {
    long current = step;
    if (current <= 0 || current % 2 == 0 || !STEP.compareAndSet(this, current, -current)) {
      return null;
    }
    TickQueue own = nested;
    Tick unstarted = batch;
    nested = null;
    batch = null;
    lane.vacate(unstarted);
    return own;
  }

  /** Keeps the shift from starting. Returns false if it has started, and so must stay listed. */
  boolean writeOff() {
    writtenOff = true;
    return thread == null;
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
    if (wasHandedOver()) {
      return false;
    }
    TickQueue own = nested;
    return batch != null || lane.inboxDepth() > 0 || (own != null && own.inboxDepth() > 0);
  }

  /** The thread at work, or null before and after. */
  @Nullable Thread thread() {
    return thread;
  }
}
