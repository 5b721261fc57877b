package dev.onceback.internal.tick;

import dev.onceback.internal.system.StackHeadroom;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * Runs one queue's ticks on one thread. It ends when the queue is empty, when other queues need the
 * thread, or when the queue is handed over because a callback blocks.
 *
 * <p>What the callbacks defer in turn goes to a nested queue, which the worker runs too. A
 * hand-over gives that queue a thread of its own: the blocked callback may be waiting for one of
 * those ticks, and every callback in between may do the same.
 */
@SuppressWarnings("ReferenceEquality")
final class QueueWorker implements Runnable {
  /** How many ticks run between looks at whether other queues are waiting for a thread. */
  private static final int SLICE = 4096;

  /**
   * More nested ticks than this do not wait for the batch's end, where they could fill the heap.
   */
  private static final int NESTED_BATCH = 1024;

  private static final AtomicLongFieldUpdater<QueueWorker> STEP =
      AtomicLongFieldUpdater.newUpdater(QueueWorker.class, "step");

  final TickQueue queue;

  /**
   * Counts each tick's start and end, so it is odd during one. Negated by a hand-over, which thus
   * races with the tick's end for the one right to go on with the queue.
   */
  private volatile long step;

  /** Taken from the queues and not started. Published to a hand-over by {@link #step}. */
  private @Nullable Tick batch;

  /** Published likewise. */
  private @Nullable TickQueue nested;

  private volatile @Nullable Thread thread;
  private volatile boolean cancelled;

  // The watchdog's own state.
  long stepLastRound;
  int roundsOnStep;

  QueueWorker(TickQueue queue) {
    this.queue = queue;
  }

  @Override
  public void run() {
    runUntil(null);
  }

  /** Works on this thread. A worker that fails stays registered, for the watchdog to replace. */
  void runUntil(@Nullable Tick stop) {
    if (work(ThreadScheduler.current(), stop)) {
      TickThreads.dispatch(queue);
    }
    TickThreads.unregister(this);
  }

  /**
   * Claims the queue and runs its ticks. Returns whether the caller must find it another worker.
   *
   * @param stop the first tick to leave to that worker, if any
   */
  boolean work(ThreadScheduler scheduler, @Nullable Tick stop) {
    QueueWorker outerWorker = scheduler.worker;
    TickQueue outerQueue = scheduler.queue;
    TickQueue own = TickQueue.nested();
    thread = Thread.currentThread();
    try {
      if (cancelled || !queue.claim()) {
        return false;
      }
      nested = own;
      queue.worker = this;
      scheduler.worker = this;
      scheduler.queue = own;
      return runTicks(scheduler, own, stop);
    } finally {
      scheduler.worker = outerWorker;
      scheduler.queue = outerQueue;
      thread = null;
    }
  }

  private boolean runTicks(ThreadScheduler scheduler, TickQueue own, @Nullable Tick stop) {
    boolean lastBatch = false;
    long nestedUntil = 0; // The nested ticks at the head of the batch end when this many are done.
    for (long done = 0; ; done++) {
      Tick tick = batch;
      if (tick == null) {
        if (lastBatch && queue.inboxDepth() > 0) {
          return yieldQueue(null, own);
        }
        lastBatch = TickThreads.isForDaemons(queue) && !Thread.currentThread().isDaemon();
        nestedUntil = done + own.inboxDepth();
        tick = own.inboxDepth() == 0 ? queue.take() : own.takeNestedAheadOf(queue.takeInbox());
      } else if (done > nestedUntil && own.inboxDepth() > NESTED_BATCH) {
        nestedUntil = done + own.inboxDepth();
        tick = own.takeNestedAheadOf(tick);
      }
      if (tick == null) {
        return false;
      }
      if (tick == stop || (done % SLICE == SLICE - 1 && TickThreads.queuesAreWaiting())) {
        return yieldQueue(tick, own);
      }
      batch = tick.next;
      tick.next = null;
      STEP.lazySet(this, 2 * done + 1);
      tick.runIn(scheduler);
      Thread.interrupted(); // One callback's interrupt is not the next one's.
      if (!STEP.compareAndSet(this, 2 * done + 1, 2 * done + 2)) {
        return false;
      }
    }
  }

  private boolean yieldQueue(@Nullable Tick unstarted, TickQueue own) {
    Tick later = own.takeNestedAheadOf(null);
    if (unstarted != null && later != null) {
      Tick last = unstarted;
      while (last.next != null) {
        last = last.next;
      }
      last.next = later;
    }
    batch = null;
    queue.unclaim(unstarted != null ? unstarted : later);
    return true;
  }

  /** If a tick is running, lets other threads go on with the queues, and returns true. */
  boolean handOver() {
    StackHeadroom.requireALittle();
    if (!preempt()) {
      return false;
    }
    TickThreads.dispatch(queue);
    return true;
  }

  /** Like {@link #handOver}, but the caller must find the queue its next worker. */
  boolean preempt() {
    TickQueue own = giveUpQueues();
    if (own == null) {
      return false;
    }
    TickThreads.growByOne();
    if (own.release()) {
      TickThreads.dispatch(own);
    }
    return true;
  }

  /** If a tick is running, unclaims the queue and returns the nested one, still to be released. */
  @Nullable TickQueue giveUpQueues() {
    long current = step;
    if (current <= 0 || current % 2 == 0 || !STEP.compareAndSet(this, current, -current)) {
      return null;
    }
    TickQueue own = nested;
    Tick unstarted = batch;
    nested = null;
    batch = null;
    queue.unclaim(unstarted);
    return own;
  }

  /** Keeps the worker from starting. Returns false if it has, and so must stay registered. */
  boolean cancel() {
    cancelled = true;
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
    return batch != null || queue.inboxDepth() > 0 || (own != null && own.inboxDepth() > 0);
  }

  /** The thread at work, or null before and after. */
  @Nullable Thread thread() {
    return thread;
  }
}
