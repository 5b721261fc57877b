package dev.onceback.internal.call;

import dev.onceback.internal.system.IsolatedThreadFactory;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.ShutdownHook;
import dev.onceback.internal.system.StackHeadroom;
import dev.onceback.internal.tick.Ticks;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;

/**
 * The thread that empties the {@link CallBuffer}s, and acts on deadlines and on callbacks that have
 * been collected. It sweeps only while calls are being made. Otherwise it sleeps until a deadline
 * or a collection, and ends once nothing is pending.
 */
final class Sweeper implements Runnable {
  /** Lost calls. Any other reference here only wakes the thread. */
  static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

  /** A call's time is that of the first sweep to see it, so a deadline is late by up to this. */
  private static final long PERIOD_NANOS = 20_000_000;

  private static final long HANDLE_PERIOD_NANOS = 1_000_000_000;
  private static final long LINGER_NANOS = 5_000_000_000L;

  /** So that a flood of losses or of one method's timeouts does not starve the rest of a round. */
  private static final int MOST_AT_ONCE = 1024;

  /** Handing timeouts over one by one would wake a thread for each. */
  private static final int DELIVERY_BATCH = 64;

  private static final Queue<PendingList> LISTS = new ConcurrentLinkedQueue<>();
  private static final IsolatedThreadFactory THREADS = new IsolatedThreadFactory("sweeper", true);
  private static final Object SWEEPING = new Object();

  /** Whether the next call must wake the thread. The class's lock guards changes. */
  private static volatile boolean asleep = true;

  private static boolean hasThread;

  /**
   * Cleared by the next collection, which then brings on a sweep: a heap may be short of the very
   * memory that buffered calls hold.
   */
  private static volatile Reference<Object> collection = new WeakReference<>(new Object());

  /** Whether more calls have been lost than a round deals with. */
  private static volatile boolean flooded;

  private static volatile long heapAfterCollection = Long.MAX_VALUE;

  static {
    ShutdownHook.at(ShutdownHook.Stage.AUDIT, new ExitAudit());
  }

  /** Calls whose deadlines passed before their methods exited. */
  private final Queue<PendingCall> overrunning = new ArrayDeque<>();

  private final Queue<Runnable> deliveries = new ArrayDeque<>(DELIVERY_BATCH);

  private long lastCall = System.nanoTime();
  private long askedHandles = lastCall;
  private long fellAsleep;

  private Sweeper() {}

  static void register(PendingList list) {
    LISTS.add(list);
  }

  static Iterable<PendingList> lists() {
    return LISTS;
  }

  /** Makes sure that a call which has just been buffered will be swept. */
  static void wake() {
    if (asleep) {
      StackHeadroom.require();
      awaken();
    }
  }

  private static synchronized void awaken() {
    if (asleep) {
      collection = new WeakReference<>(new Object(), COLLECTED);
      if (hasThread) {
        nudge();
      } else {
        THREADS.newThread(new Sweeper()).start();
        hasThread = true;
      }
      asleep = false;
    }
  }

  private static void nudge() {
    new WeakReference<>(null, COLLECTED).enqueue();
  }

  /** Deals with some lost calls on a thread that may be losing them faster than the sweeper can. */
  static void helpIfFlooded(int most) {
    if (flooded && reap(most)) {
      nudge();
    }
  }

  /** Returns whether it also took a reference that was meant to wake the thread. */
  private static boolean reap(int most) {
    boolean tookWakeUp = false;
    Reference<?> next;
    int left = most;
    for (; left > 0 && (next = COLLECTED.poll()) != null; left--) {
      if (next instanceof PendingCall lost) {
        lost.collected();
      } else {
        tookWakeUp = true;
      }
    }
    flooded = left == 0;
    return tookWakeUp;
  }

  /**
   * Moves every buffered call to its list. Returns whether any call was made since the last time.
   */
  static boolean sweep() {
    synchronized (SWEEPING) {
      boolean called = CallBuffer.sweepAll();
      if (collection.refersTo(null)) {
        heapAfterCollection =
            Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        collection = new WeakReference<>(new Object(), asleep ? null : COLLECTED);
      }
      if (called) {
        Census.changed();
      }
      return called;
    }
  }

  /** The bytes in use when the last collection was noticed; the largest long if there was none. */
  static long heapAfterCollection() {
    return heapAfterCollection;
  }

  @Override
  public void run() {
    long wait = PERIOD_NANOS;
    while (wait != 0) {
      try {
        long millis = wait == Long.MAX_VALUE ? 0 : TimeUnit.NANOSECONDS.toMillis(wait) + 1;
        wait = PERIOD_NANOS; // In case this round fails.
        if (COLLECTED.remove(millis) instanceof PendingCall lost) {
          lost.collected();
          reap(MOST_AT_ONCE);
        }
        wait = round();
      } catch (InterruptedException | OutOfMemoryError passing) {
        // Calls depend on this thread, so it goes on.
      } catch (Throwable e) {
        warnOfFailure(e);
      }
    }
  }

  private static void warnOfFailure(Throwable e) {
    try {
      Log.warnOnce(
          "Looking after pending calls failed, and will be tried again: " + e.getClass().getName());
    } catch (OutOfMemoryError noRoomToSay) {
      // As above.
    }
  }

  /**
   * A cancelled call's handle may be all that keeps its callback, so each is asked now and then.
   */
  private void endCancelledCalls(long now) {
    if (now - askedHandles > HANDLE_PERIOD_NANOS) {
      askedHandles = now;
      for (PendingList list : LISTS) {
        for (PendingCall call : list.hasHandles ? list.snapshot() : List.<PendingCall>of()) {
          call.endIfCancelled();
        }
      }
    }
  }

  /** Returns how long to wait for the next round, or zero if the thread is to end. */
  private long round() {
    long sweptAt = System.nanoTime();
    if (sweep()) {
      lastCall = System.nanoTime();
    }
    long toDeadline = expire();
    long now = System.nanoTime();
    endCancelledCalls(now);
    synchronized (Sweeper.class) {
      if (now - lastCall < PERIOD_NANOS) {
        asleep = false;
      } else if (!asleep) {
        asleep = true;
        fellAsleep = now;
      }
      // A call pays for no fence, so it may have seen the thread awake while the last sweep did not
      // see the call. One more sweep, a period later, does.
      if (!asleep || sweptAt - fellAsleep < PERIOD_NANOS || !overrunning.isEmpty()) {
        return Math.min(toDeadline, PERIOD_NANOS);
      }
      for (PendingList list : LISTS) {
        if (!list.isEmpty()) {
          return toDeadline;
        }
      }
      hasThread = now - lastCall < LINGER_NANOS;
      return hasThread ? LINGER_NANOS : 0;
    }
  }

  /** Acts on the deadlines that have passed, and returns the time to the next. */
  private long expire() {
    for (int i = overrunning.size(); i > 0; i--) {
      timeOut(overrunning.remove());
    }
    long soonest = Long.MAX_VALUE;
    for (PendingList list : LISTS) {
      long now = System.nanoTime();
      PendingCall due;
      for (int i = 0; i < MOST_AT_ONCE && (due = list.takeDue(now)) != null; i++) {
        timeOut(due);
      }
      soonest = Math.min(soonest, list.nanosToDeadline(now));
    }
    deliver();
    return Math.max(1, soonest);
  }

  private void timeOut(PendingCall due) {
    if (due.isInMethod()) {
      overrunning.add(due);
      return;
    }
    Runnable delivery = due.timeOut();
    if (delivery != null) {
      deliveries.add(delivery);
    }
    if (deliveries.size() >= DELIVERY_BATCH) {
      deliver();
    }
  }

  private void deliver() {
    while (!deliveries.isEmpty()) {
      Ticks.executeApart(deliveries.remove());
    }
  }
}
