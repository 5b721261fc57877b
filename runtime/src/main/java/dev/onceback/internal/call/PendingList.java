package dev.onceback.internal.call;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One method's calls that have outlived their {@link CallBuffer}, oldest first. They share a
 * timeout, so that is also the order of their deadlines.
 */
@SuppressWarnings("ReferenceEquality")
final class PendingList {
  private static final long RESOLUTION_NANOS = 1_000_000;

  /**
   * What is known of a call's start. Untraced calls that arrive together share one.
   *
   * @param nanos no earlier than the call, so that no deadline is early
   * @param handle what the method returned, if the caller may cancel the call through that
   */
  record Start(Site site, long nanos, @Nullable Trace trace, @Nullable Reference<Object> handle) {}

  private @Nullable PendingCall oldest;
  private @Nullable PendingCall newest;

  /** The oldest call whose deadline has yet to be seen to. */
  private @Nullable PendingCall nextDue;

  private @Nullable Start sharedStart;
  private boolean registered;

  /** Whether any of the method's calls has returned a handle. */
  volatile boolean hasHandles;

  /** Takes a call over from its buffer, unless it has ended or owes nothing that can be seen. */
  void add(Call call) {
    if (!call.isAwaited()) {
      return;
    }
    PendingCall entry;
    synchronized (this) {
      if (!registered) {
        Sweeper.register(this);
        registered = true;
      }
      entry = new PendingCall(call, startOf(call));
      if (!call.await(entry)) {
        entry.ended = true;
        return;
      }
      entry.older = newest;
      if (newest == null) {
        oldest = entry;
      } else {
        newest.newer = entry;
      }
      newest = entry;
      nextDue = nextDue == null ? entry : nextDue;
    }
    entry.recheck(call);
  }

  private Start startOf(Call call) {
    long now = System.nanoTime();
    if (call.trace != null) {
      return new Start(call.site, now + RESOLUTION_NANOS, call.trace, null);
    }
    if (sharedStart == null || sharedStart.nanos() - now < 0) {
      sharedStart = new Start(call.site, now + RESOLUTION_NANOS, null, null);
    }
    return sharedStart;
  }

  synchronized boolean contains(PendingCall entry) {
    return entry.older != null || oldest == entry;
  }

  /** Of all who race to remove an entry, exactly one gets true. */
  synchronized boolean remove(PendingCall entry) {
    if (!contains(entry)) {
      return false;
    }
    PendingCall older = entry.older;
    PendingCall newer = entry.newer;
    if (older == null) {
      oldest = newer;
    } else {
      older.newer = newer;
    }
    if (newer == null) {
      newest = older;
    } else {
      newer.older = older;
    }
    nextDue = nextDue == entry ? newer : nextDue;
    entry.older = null;
    entry.newer = null;
    return true;
  }

  /** The next call whose deadline has passed, if there is one. Each is given once. */
  synchronized @Nullable PendingCall takeDue(long now) {
    PendingCall due = nextDue;
    if (due == null || due.nanosToDeadline(now) > 0) {
      return null;
    }
    nextDue = due.newer;
    return due;
  }

  /** {@link Long#MAX_VALUE} if no call has a deadline ahead. */
  synchronized long nanosToDeadline(long now) {
    return nextDue == null ? Long.MAX_VALUE : nextDue.nanosToDeadline(now);
  }

  synchronized boolean isEmpty() {
    return oldest == null;
  }

  /** The entries, oldest first. */
  synchronized List<PendingCall> snapshot() {
    List<PendingCall> entries = new ArrayList<>();
    for (PendingCall entry = oldest; entry != null; entry = entry.newer) {
      entries.add(entry);
    }
    return entries;
  }
}
