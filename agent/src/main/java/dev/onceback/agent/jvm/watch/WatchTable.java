package dev.onceback.agent.jvm.watch;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A weak identity map from callbacks to their {@link Watch}es, which is read without a lock.
 *
 * <p>Most entries die young, and a map of linked nodes would have the collector trace stores all
 * over an old array. So entries are appended, chains are made of indexes, and dead entries are left
 * behind when the table is next copied.
 */
final class WatchTable {
  private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);
  private static final int SMALLEST = 16;

  /** Entries are numbered from 1. An entry and its link are written before its bucket names it. */
  private static final class Slots {
    final int[] buckets;

    /** For each entry, its callback's hash and then the next entry in its bucket. */
    final int[] links;

    final Watch[] watches;
    int size;

    Slots(int capacity) {
      buckets = new int[capacity];
      links = new int[2 * capacity];
      watches = new Watch[capacity];
    }

    @Nullable Watch find(Object callback, int hash) {
      int entry = (int) INTS.getAcquire(buckets, hash & (buckets.length - 1));
      for (; entry != 0; entry = links[2 * entry + 1]) {
        if (links[2 * entry] == hash && watches[entry].refersTo(callback)) {
          return watches[entry];
        }
      }
      return null;
    }

    void append(Watch watch, int hash) {
      int entry = ++size;
      int bucket = hash & (buckets.length - 1);
      watches[entry] = watch;
      links[2 * entry] = hash;
      links[2 * entry + 1] = buckets[bucket];
      INTS.setRelease(buckets, bucket, entry);
    }
  }

  private volatile Slots slots = new Slots(SMALLEST);

  // The lock guards these.
  private int survivors;

  /** Cleared by the next collection, before which no entry can have died. */
  private WeakReference<Object> collection = new WeakReference<>(new Object());

  @Nullable Watch find(Object callback) {
    return slots.find(callback, System.identityHashCode(callback));
  }

  Watch findOrAdd(Object callback) {
    int hash = System.identityHashCode(callback);
    Slots seen = slots;
    int firstSeen = (int) INTS.getAcquire(seen.buckets, hash & (seen.buckets.length - 1));
    Watch known = seen.find(callback, hash);
    return known != null ? known : add(callback, hash, seen, firstSeen);
  }

  /** The search need not be made again if the bucket still starts with the entry that it did. */
  @SuppressWarnings("ReferenceEquality")
  private synchronized Watch add(Object callback, int hash, Slots seen, int firstSeen) {
    Slots current = slots;
    boolean unchanged =
        current == seen && current.buckets[hash & (current.buckets.length - 1)] == firstSeen;
    Watch watch = unchanged ? null : current.find(callback, hash);
    if (watch == null) {
      // Copying is paid for by the entries that have been added since the last time.
      if (current.size + 1 == current.watches.length
          || (current.size > 2 * survivors + SMALLEST && collection.refersTo(null))) {
        current = copyLive(current);
      }
      watch = new Watch(callback);
      current.append(watch, hash);
    }
    return watch;
  }

  private Slots copyLive(Slots old) {
    boolean collected = collection.refersTo(null);
    int live = old.size;
    for (int entry = 1; collected && entry <= old.size; entry++) {
      live -= old.watches[entry].refersTo(null) ? 1 : 0;
    }
    // As many entries are likely to come before the next collection as came before this one.
    int wanted = Math.max(SMALLEST, Math.max(2 * live, old.size));
    Slots fresh = new Slots(2 * Integer.highestOneBit(wanted));
    for (int entry = 1; entry <= old.size && fresh.size < live; entry++) {
      if (!collected || !old.watches[entry].refersTo(null)) {
        fresh.append(old.watches[entry], old.links[2 * entry]);
      }
    }
    survivors = collected ? fresh.size : survivors;
    collection = new WeakReference<>(new Object());
    slots = fresh;
    return fresh;
  }
}
