package dev.onceback.internal.call;

import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's newest calls. Adding one is a store into an array, with no atomic operation. When
 * the array is full its calls are counted, and most are found to have ended. Those that are still
 * open when the {@link Sweeper} comes move to their method's {@link PendingList}.
 *
 * <p>Buffers are found by thread id, so their number is bounded however many threads there are, and
 * one outlives its thread. A thread whose buffer belongs to another live thread shares a locked
 * one.
 */
@SuppressWarnings("ReferenceEquality")
final class CallBuffer {
  private static final int OWNED = 1024;
  private static final int SHARED = 16;
  private static final int LARGEST_BATCH = 128;

  /**
   * A batch that takes longer to fill is followed by one of a single call. A batch keeps callbacks
   * that have run, and a thread that is this slow may be making very large ones.
   */
  private static final long BATCH_NANOS = 250_000;

  /** A thread that outruns the sweeper by more than this does the sweeper's work. */
  private static final int MOST_BATCHES = 512;

  private static final @Nullable CallBuffer[] BUFFERS = new CallBuffer[OWNED + SHARED];

  /** The owner, for a quick test. Each sweep clears it, so that no thread is kept alive. */
  private @Nullable Thread knownOwner;

  // The owner writes these. It takes the lock only to replace the batch.
  private @Nullable Call[] batch = {};
  private int used;

  /** Cleared by the next garbage collection. */
  private WeakReference<Object> collection = new WeakReference<>(new Object());

  // The lock guards the rest.
  private WeakReference<Thread> owner = new WeakReference<>(null);
  private int counted;
  private long batchBegan;
  private boolean turnedOver;
  private long[] callsBySite = {};

  /** Earlier batches that had calls open, oldest first. */
  private final ArrayDeque<@Nullable Call[]> unfinished = new ArrayDeque<>(1);

  /** Records a call that the current thread has made. */
  static void add(Call call) {
    Thread thread = Thread.currentThread();
    int index = (int) thread.getId() & (OWNED - 1); // Only a hint: a subclass may override it.
    CallBuffer buffer = BUFFERS[index];
    if (buffer == null
        || buffer.knownOwner != thread
        || buffer.collection.refersTo(null)
        || !buffer.offer(call)) {
      addSlowly(call, thread, index);
    }
    Sweeper.wake();
  }

  /** Returns false if the batch is full. */
  boolean offer(Call call) {
    @Nullable Call[] slots = batch;
    int slot = used;
    if (slot >= slots.length) {
      return false;
    }
    slots[slot] = call;
    used = slot + 1;
    return true;
  }

  private static void addSlowly(Call call, Thread thread, int index) {
    CallBuffer own = at(index);
    CallBuffer buffer = own.isFreeFor(thread) ? own : at(OWNED + index % SHARED);
    if (buffer.collection.refersTo(null)) {
      buffer.endBatch();
    }
    buffer.append(call);
    Sweeper.helpIfFlooded(4 * LARGEST_BATCH);
  }

  private static CallBuffer at(int index) {
    CallBuffer buffer = BUFFERS[index];
    return buffer != null ? buffer : create(index);
  }

  private static synchronized CallBuffer create(int index) {
    CallBuffer buffer = BUFFERS[index];
    if (buffer == null) {
      buffer = new CallBuffer();
      VarHandle.releaseFence(); // The table is read without a lock.
      BUFFERS[index] = buffer;
    }
    return buffer;
  }

  /** Takes the buffer for a thread, unless another that is alive has it. */
  private boolean isFreeFor(Thread thread) {
    if (knownOwner == thread) {
      return true;
    }
    synchronized (this) {
      Thread current = owner.get();
      if (current != thread) {
        if (current != null && current.isAlive()) {
          return false;
        }
        owner = new WeakReference<>(thread);
      }
      knownOwner = thread;
      return true;
    }
  }

  /**
   * Lets go of every buffered call. After a collection the heap may be short of the very memory
   * that they hold, and on a busy machine the sweeper can come too late.
   */
  private synchronized void endBatch() {
    sweep();
    used = batch.length;
    collection = new WeakReference<>(new Object());
  }

  /** Adds a call, in a new batch if need be. */
  synchronized void append(Call call) {
    if (offer(call)) {
      return;
    }
    @Nullable Call[] full = batch;
    long now = System.nanoTime();
    int length = now - batchBegan > BATCH_NANOS ? 1 : Math.min(2 * full.length, LARGEST_BATCH);
    // A new array each time, since a store into an old one costs G1 a memory fence.
    @Nullable Call[] fresh = new Call[Math.max(1, length)];
    if (count()) {
      unfinished.add(full);
    }
    fresh[0] = call;
    batch = fresh;
    used = 1;
    counted = 0;
    batchBegan = now;
    turnedOver = true;
    while (!unfinished.isEmpty() && !hasOpenCall(unfinished.element())) {
      unfinished.remove();
    }
    if (unfinished.size() > MOST_BATCHES) {
      promoteOldestBatch();
    }
  }

  /** Counts the batch's new calls, and returns whether any of them is open. */
  private boolean count() {
    @Nullable Call[] slots = batch;
    boolean open = false;
    Call first;
    while (counted < slots.length && (first = slots[counted]) != null) {
      Site site = first.site;
      int index = site.counterIndex();
      if (index >= callsBySite.length) {
        callsBySite = Arrays.copyOf(callsBySite, index + 8 + index / 2);
      }
      int next = counted;
      for (Call call;
          next < slots.length && (call = slots[next]) != null && call.site == site;
          next++) {
        open |= call.isUnlisted();
      }
      callsBySite[index] += next - counted;
      counted = next;
    }
    return open;
  }

  private static boolean hasOpenCall(@Nullable Call[] slots) {
    for (int i = slots.length - 1; i >= 0; i--) {
      Call call = slots[i];
      if (call != null && call.isUnlisted()) {
        return true;
      }
    }
    return false;
  }

  private void promoteOldestBatch() {
    @Nullable Call[] oldest = unfinished.element();
    promote(oldest, oldest.length);
    unfinished.remove();
  }

  private static void promote(@Nullable Call[] slots, int end) {
    for (int i = 0; i < end; i++) {
      Call call = slots[i];
      if (call != null) {
        call.site.pending.add(call);
        slots[i] = null;
      }
    }
  }

  /**
   * Counts every buffered call, and moves those that are open to their methods' lists. Returns
   * whether any call was new.
   */
  static boolean sweepAll() {
    boolean called = false;
    for (CallBuffer buffer : BUFFERS) {
      called |= buffer != null && buffer.sweep();
    }
    return called;
  }

  synchronized boolean sweep() {
    knownOwner = null;
    int before = counted;
    count();
    if (counted == before && !turnedOver) {
      return false;
    }
    turnedOver = true; // Until the end, so that a sweep that runs out of memory is made again.
    while (!unfinished.isEmpty()) {
      promoteOldestBatch();
    }
    promote(batch, counted);
    turnedOver = false;
    return true;
  }

  /** How many calls have been counted, by {@link Site#counterIndex}. */
  static long[] callsBySite() {
    long[] sums = {};
    for (CallBuffer buffer : BUFFERS) {
      sums = buffer == null ? sums : buffer.addCountsTo(sums);
    }
    return sums;
  }

  synchronized long[] addCountsTo(long[] earlier) {
    long[] sums = Arrays.copyOf(earlier, Math.max(earlier.length, callsBySite.length));
    for (int site = 0; site < callsBySite.length; site++) {
      sums[site] += callsBySite[site];
    }
    return sums;
  }
}
