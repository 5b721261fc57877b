package dev.onceback.agent.jvm.watch;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A weak identity map from callbacks to their {@link Watch}es, which is read without a lock.
 *
 * <p>Most entries die young, and a map of linked nodes would have the collector trace stores all
 * over an old array. So entries are appended, chains are made of indexes, and dead entries are left
 * behind when the table is next copied.
 *
 * <p>Only a collection shows which have died, and it must copy them all to do so. A program that
 * makes millions of callbacks between two collections would fill the heap with their entries. So of
 * those that are newer than the last collection and have completed, only the latest are kept.
 */
final class WatchTable {
  private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);
  private static final int SMALLEST = 16;

  /** How many of the newest entries are never evicted. */
  static final int RECENT = 8192;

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

  /** Puts back an entry that was evicted just as its callback was given to a new call. */
  synchronized void keep(Watch watch, Object callback) {
    int hash = System.identityHashCode(callback);
    Watch present = slots.find(callback, hash);
    if (present == null) {
      watch.evicted = false;
      (slots.size + 1 == slots.watches.length ? copyLive(slots) : slots).append(watch, hash);
    } else if (watch.evicted) {
      present.miscounted = true; // Another call has made an entry of its own in the meantime.
    }
  }

  private Slots copyLive(Slots old) {
    boolean collected = collection.refersTo(null);
    int lastEvictable = (collected || old.size - survivors < 2 * RECENT) ? 0 : old.size - RECENT;
    BitSet kept = new BitSet(old.size + 1);
    for (int entry = 1; entry <= old.size; entry++) {
      Watch watch = old.watches[entry];
      boolean gone =
          collected
              ? watch.refersTo(null)
              : (entry > survivors && entry <= lastEvictable && watch.evict());
      kept.set(entry, !gone);
    }
    // As many entries are likely to come before the next collection as came before this one.
    int wanted =
        Math.max(SMALLEST, Math.max(2 * kept.cardinality(), Math.min(old.size, 2 * RECENT)));
    Slots fresh = new Slots(2 * Integer.highestOneBit(wanted));
    for (int entry = kept.nextSetBit(0); entry >= 0; entry = kept.nextSetBit(entry + 1)) {
      fresh.append(old.watches[entry], old.links[2 * entry]);
    }
    survivors = collected ? fresh.size : survivors;
    collection = new WeakReference<>(new Object());
    slots = fresh;
    return fresh;
  }
}
