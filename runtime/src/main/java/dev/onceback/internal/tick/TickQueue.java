package dev.onceback.internal.tick;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The ticks deferred by one thread. Any thread may add; one {@link QueueWorker} at a time takes.
 *
 * <p>The inbox is a stack that is taken whole and reversed, so adding costs one compare-and-set.
 * That same operation tells the adder whether the lane was idle and needs a thread.
 */
@SuppressWarnings("ReferenceEquality")
final class TickQueue {
  /** Who defers a lane's ticks. */
  enum Origin {
    THREAD,
    DAEMON,
    /** The callbacks that one shift runs. */
    CALLBACK
  }

  private static final Tick IDLE =
      new Tick() {
        @Override
        protected void fire() {
          throw new AssertionError("a marker is never queued");
        }
      };

  private static final AtomicReferenceFieldUpdater<TickQueue, Tick> INBOX =
      AtomicReferenceFieldUpdater.newUpdater(TickQueue.class, Tick.class, "inbox");
  private static final AtomicIntegerFieldUpdater<TickQueue> VACANT =
      AtomicIntegerFieldUpdater.newUpdater(TickQueue.class, "vacant");

  final Origin origin;

  /** Newest first. Null when empty but being worked, {@link #IDLE} when empty and not. */
  private volatile @Nullable Tick inbox;

  /** 1 from when the lane needs a shift until one claims it, so that a spare shift does no harm. */
  @SuppressWarnings("UnusedVariable") // Read through VACANT.
  private volatile int vacant;

  /** What the previous shift took from the inbox but did not start, oldest first. */
  private @Nullable Tick leftOver;

  /** How many ticks were last taken at once. Only an estimate rests on it, so it may be stale. */
  private int taken;

  /** The shift that has the lane, or last had it. */
  volatile @Nullable QueueWorker shift;

  /** Whether a slowed caller gave up waiting, and has seen no tick finish since. */
  volatile boolean stuck;

  private TickQueue(Origin origin, @Nullable Tick inbox) {
    this.origin = origin;
    this.inbox = inbox;
  }

  static TickQueue ofCurrentThread() {
    return new TickQueue(Thread.currentThread().isDaemon() ? Origin.DAEMON : Origin.THREAD, IDLE);
  }

  /** A lane that belongs to the caller's shift, even while empty, until it is {@link #release}d. */
  static TickQueue nested() {
    return new TickQueue(Origin.CALLBACK, null);
  }

  void add(Tick tick) {
    if (push(tick)) {
      TickThreads.dispatch(this);
    }
  }

  /** Returns whether the lane was idle, in which case the caller must find it a shift. */
  boolean push(Tick tick) {
    while (true) {
      Tick newest = inbox;
      Tick previous = newest == IDLE ? null : newest;
      int depth = previous == null ? 1 : previous.depth + 1;
      tick.next = previous;
      tick.depth = depth;
      boolean pushed = false;
      try {
        pushed = INBOX.compareAndSet(this, newest, tick);
      } finally {
        if (!pushed) {
          tick.depth = 0;
        }
      }
      if (pushed) {
        if (newest == IDLE) {
          vacant = 1;
        }
        return newest == IDLE;
      }
    }
  }

  boolean claim() {
    return vacant == 1 && VACANT.compareAndSet(this, 1, 0);
  }

  /** Gives the lane up unfinished. The caller must find it another shift. */
  void vacate(@Nullable Tick unstarted) {
    leftOver = unstarted;
    vacant = 1;
  }

  /** Gives a nested lane up. Returns whether the caller must find it a shift. */
  boolean release() {
    if (INBOX.compareAndSet(this, null, IDLE)) {
      return false;
    }
    vacate(null);
    return true;
  }

  /**
   * Takes every waiting tick, oldest first. Null means that the lane is idle and no longer ours.
   */
  @Nullable Tick take() {
    Tick oldest = leftOver;
    if (oldest != null) {
      leftOver = null;
      return oldest;
    }
    return inbox == null && INBOX.compareAndSet(this, null, IDLE) ? null : takeInbox();
  }

  /** Takes the inbox, oldest first. The lane stays ours. */
  @Nullable Tick takeInbox() {
    return reverse(inbox == null ? null : INBOX.getAndSet(this, null), null);
  }

  /**
   * Takes a nested lane's inbox, oldest first and followed by the rest. Only the shift's own thread
   * adds to that lane, and none takes it over between two ticks, so this need not be atomic.
   */
  @Nullable Tick takeNestedAheadOf(@Nullable Tick rest) {
    Tick newest = inbox;
    INBOX.lazySet(this, null);
    return reverse(newest, rest);
  }

  private @Nullable Tick reverse(@Nullable Tick newest, @Nullable Tick rest) {
    taken = newest == null ? 0 : newest.depth;
    Tick oldest = rest;
    Tick tick = newest;
    while (tick != null) {
      Tick older = tick.next;
      tick.next = oldest;
      oldest = tick;
      tick = older;
    }
    return oldest;
  }

  boolean isIdle() {
    return inbox == IDLE;
  }

  /** About how many ticks are waiting, if none of those last taken has run. */
  long backlog() {
    return (long) taken + inboxDepth();
  }

  void forgetTaken() {
    taken = 0;
  }

  int inboxDepth() {
    Tick newest = inbox;
    return newest == null ? 0 : newest.depth;
  }
}
