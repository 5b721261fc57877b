package dev.onceback.internal.tick;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The ticks deferred by one thread. Any thread may add; one {@link QueueWorker} at a time takes.
 *
 * <p>The inbox is a stack that is taken whole and reversed, so adding costs one compare-and-set.
 * That same operation tells the adder whether the queue was idle and needs a thread.
 */
@SuppressWarnings("ReferenceEquality")
final class TickQueue {
  /** Who defers a queue's ticks. */
  enum Producer {
    THREAD,
    DAEMON,
    /** The callbacks that one worker runs. */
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
  private static final AtomicIntegerFieldUpdater<TickQueue> UNCLAIMED =
      AtomicIntegerFieldUpdater.newUpdater(TickQueue.class, "unclaimed");

  final Producer producer;

  /** Newest first. Null when empty but being run, {@link #IDLE} when empty and not. */
  private volatile @Nullable Tick inbox;

  /** 1 from when the queue needs a worker until one claims it, so a spare worker does no harm. */
  @SuppressWarnings("UnusedVariable") // Read through UNCLAIMED.
  private volatile int unclaimed;

  /** What the previous worker took from the inbox but did not start, oldest first. */
  private @Nullable Tick leftOver;

  /** The worker that has the queue, or last had it. */
  volatile @Nullable QueueWorker worker;

  /** Whether a slowed caller gave up waiting, and has seen no tick finish since. */
  volatile boolean stuck;

  private TickQueue(Producer producer, @Nullable Tick inbox) {
    this.producer = producer;
    this.inbox = inbox;
  }

  static TickQueue ofCurrentThread() {
    return new TickQueue(
        Thread.currentThread().isDaemon() ? Producer.DAEMON : Producer.THREAD, IDLE);
  }

  /** A queue that the caller's worker holds, even while empty, until {@link #release}. */
  static TickQueue nested() {
    return new TickQueue(Producer.CALLBACK, null);
  }

  void add(Tick tick) {
    if (push(tick)) {
      TickThreads.dispatch(this);
    }
  }

  /** Returns whether the queue was idle, in which case the caller must find it a worker. */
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
          unclaimed = 1;
        }
        return newest == IDLE;
      }
    }
  }

  boolean claim() {
    return unclaimed == 1 && UNCLAIMED.compareAndSet(this, 1, 0);
  }

  /** Gives the queue up unfinished. The caller must find it another worker. */
  void unclaim(@Nullable Tick unstarted) {
    leftOver = unstarted;
    unclaimed = 1;
  }

  /** Gives a nested queue up. Returns whether the caller must find it a worker. */
  boolean release() {
    if (INBOX.compareAndSet(this, null, IDLE)) {
      return false;
    }
    unclaim(null);
    return true;
  }

  /**
   * Takes every waiting tick, oldest first. Null means that the queue is idle and no longer ours.
   */
  @Nullable Tick take() {
    Tick oldest = leftOver;
    if (oldest != null) {
      leftOver = null;
      return oldest;
    }
    return inbox == null && INBOX.compareAndSet(this, null, IDLE) ? null : takeInbox();
  }

  /** Takes the inbox, oldest first. The queue stays ours. */
  @Nullable Tick takeInbox() {
    return reverse(inbox == null ? null : INBOX.getAndSet(this, null), null);
  }

  /**
   * Takes a nested queue's inbox, oldest first and followed by the rest. Only the worker's own
   * thread adds to that queue, and none takes it over between two ticks, so this need not be
   * atomic.
   */
  @Nullable Tick takeNestedAheadOf(@Nullable Tick rest) {
    Tick newest = inbox;
    INBOX.lazySet(this, null);
    return reverse(newest, rest);
  }

  private static @Nullable Tick reverse(@Nullable Tick newest, @Nullable Tick rest) {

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

  int inboxDepth() {
    Tick newest = inbox;
    return newest == null ? 0 : newest.depth;
  }
}
