package dev.onceback.agent.jvm.watch;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * One callback that is watched in place, and its entry in a {@link WatchTable}. There may be one
 * for each call, so it is kept small.
 */
@SuppressWarnings("ReferenceEquality")
final class Watch extends WeakReference<Object> {
  private static final AtomicReferenceFieldUpdater<Watch, Object> CALLS =
      AtomicReferenceFieldUpdater.newUpdater(Watch.class, Object.class, "calls");

  /** What {@link #calls} is left as, once the callback's one call has completed. */
  interface Over {}

  /** The calls that it serves, as {@link Watcher} describes. */
  volatile @Nullable Object calls;

  /** Whether it has been given to more than one call. */
  volatile boolean reused;

  /** Whether completions may belong to calls that are not counted here. */
  volatile boolean miscounted;

  /** Whether its table has dropped it, or is about to. */
  volatile boolean evicted;

  /**
   * The id of the thread that is running a claimed completion, or zero. It need not be volatile,
   * since a thread only looks for itself. Storing the thread would cost a write barrier.
   */
  long claimant;

  /** A thread for each other invocation that is running; null if none is. This object guards it. */
  private volatile @Nullable List<Thread> deliveries;

  Watch(Object callback) {
    super(callback);
  }

  boolean replaceCalls(@Nullable Object from, Object to) {
    return CALLS.compareAndSet(this, from, to);
  }

  /**
   * Gives up its place if its only call is over. A new call sets {@link #calls} and then reads
   * {@link #evicted}, and this does the reverse, so at least one of them sees the other.
   */
  boolean evict() {
    evicted = true;
    if (calls instanceof Over && !reused && !isBeingDelivered()) {
      return true;
    }
    evicted = false;
    return false;
  }

  boolean isBeingDelivered() {
    return claimant != 0 || deliveries != null;
  }

  /** How many of the callback's invocations are running on this thread. */
  int nesting() {
    int claimed = claimant == Thread.currentThread().getId() ? 1 : 0;
    return deliveries == null ? claimed : claimed + countDeliveries();
  }

  private synchronized int countDeliveries() {
    List<Thread> threads = deliveries;
    return threads == null ? 0 : Collections.frequency(threads, Thread.currentThread());
  }

  synchronized void beginDelivery() {
    List<Thread> threads = Objects.requireNonNullElse(deliveries, new ArrayList<>(1));
    threads.add(Thread.currentThread());
    deliveries = threads;
  }

  synchronized void endDelivery() {
    List<Thread> threads = deliveries;
    if (threads != null && threads.remove(Thread.currentThread()) && threads.isEmpty()) {
      deliveries = null;
    }
  }
}
