package dev.onceback.agent.jvm.guard;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One callback that is watched in place, and its entry in a weak identity table. The object is all
 * that tells its calls apart, so they are counted: a completion goes to the call that is running on
 * its thread, or else to the oldest. In doubt, a completion is let through unjudged.
 */
@SuppressWarnings("ReferenceEquality")
final class WatchedCallback extends WeakReference<Object> {
  private static final Map<Object, WatchedCallback> TABLE = new ConcurrentHashMap<>();
  private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

  /** Whether calls have been made while the guards were off. Any callback may be serving one. */
  private static volatile boolean missedCalls;

  private final int hash;
  private final ArrayDeque<InPlaceCall> open = new ArrayDeque<>(2);

  /** The calls whose methods may still be running. */
  private final List<InPlaceCall> running = new ArrayList<>(1);

  /** A thread for each of the callback's completions that is running. */
  private final List<Thread> deliveries = new ArrayList<>(1);

  private final CallbackClass type;
  private @Nullable InPlaceCall latest;
  private volatile long served;

  /** Whether completions may belong to calls that are not counted here. */
  private volatile boolean miscounted;

  /** Looks an object up without keeping it. */
  private record Probe(Object callback) {
    @Override
    public int hashCode() {
      return System.identityHashCode(callback);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof WatchedCallback entry && entry.refersTo(callback);
    }
  }

  private WatchedCallback(Object callback) {
    super(callback, COLLECTED);
    hash = System.identityHashCode(callback);
    type = CallbackClass.of(callback.getClass());
  }

  static @Nullable WatchedCallback find(Object callback) {
    return TABLE.get(new Probe(callback));
  }

  static boolean isAnyWatched() {
    return !TABLE.isEmpty();
  }

  static WatchedCallback of(Object callback) {
    WatchedCallback known = find(callback);
    if (known != null) {
      return known;
    }
    for (Object gone = COLLECTED.poll(); gone != null; gone = COLLECTED.poll()) {
      TABLE.remove(gone);
    }
    WatchedCallback fresh = new WatchedCallback(callback);
    return Objects.requireNonNullElse(TABLE.putIfAbsent(fresh, fresh), fresh);
  }

  static void missCall() {
    if (!missedCalls) {
      missedCalls = true;
    }
  }

  boolean hasServedOneCall() {
    return served == 1 && !missedCalls && isCountExact();
  }

  /** A wrapper elsewhere calls the same methods, for calls of its own. */
  private boolean isCountExact() {
    return !miscounted && !type.isWrapped;
  }

  /**
   * Whether a guarded method has been given the callback by the library, as part of a call under
   * way.
   */
  boolean isHandedOn(GuardSite site) {
    InPlaceCall waiting;
    synchronized (this) {
      if (runningHere() != null) {
        return true;
      }
      // An inferred method may be one of the library's own steps, even after the completion.
      waiting = site.isOnTrial() && !site.handling.inbound() ? latest : oldestOpen(null);
    }
    if (waiting != null && waiting.guardSite().handling.inbound()) {
      return true;
    }
    if (waiting == null
        || !Callers.isLibrary(Callers.ofGuardedMethod(), waiting.guardSite(), get())) {
      return false;
    }
    miscounted =
        true; // The library may as well be starting a new call on the application's behalf.
    return true;
  }

  synchronized InPlaceCall open(GuardSite site, InPlacePlan plan) {
    InPlaceCall call = new InPlaceCall(site, plan, this, nesting());
    open.add(call);
    running.add(call);
    latest = call;
    served++;
    return call;
  }

  /** A handler has declined, and the library will offer the callback to the next. */
  synchronized void decline(InPlaceCall call) {
    if (open.removeLastOccurrence(call)) {
      call.withdraw();
      latest = null;
      served--;
    }
  }

  synchronized void exited(InPlaceCall call) {
    running.remove(call);
  }

  private int nesting() {
    return deliveries.isEmpty() ? 0 : Collections.frequency(deliveries, Thread.currentThread());
  }

  /**
   * The call whose method this thread is in, with none of the callback's completions in between.
   */
  private @Nullable InPlaceCall runningHere() {
    for (int i = running.size() - 1; i >= 0; i--) {
      if (running.get(i).isRunningHere()) {
        return running.get(i).nesting == nesting() ? running.get(i) : null;
      }
    }
    return null;
  }

  /** The oldest that a method could complete; a null key is any. */
  private @Nullable InPlaceCall oldestOpen(@Nullable String key) {
    while (!open.isEmpty() && !open.peek().isUndecided()) {
      open.remove();
    }
    for (InPlaceCall call : open) {
      if (call.isUndecided() && (key == null || call.plan.terminals().containsKey(key))) {
        return call;
      }
    }
    return null;
  }

  /** The call that an invocation completes or repeats; null if it is not to be judged. */
  @Nullable InPlaceCall callFor(Object callback, String key) {
    InPlaceCall last;
    synchronized (this) {
      InPlaceCall here = runningHere();
      boolean synchronous =
          here != null && here.isUndecided() && here.plan.terminals().containsKey(key);
      InPlaceCall call = synchronous ? here : oldestOpen(key);
      boolean nested = !synchronous && nesting() > 0;
      if (call != null && !(nested && Callers.isCalledBySelfOrAgent(callback))) {
        if (synchronous) {
          open.removeLastOccurrence(call);
        } else {
          open.removeFirstOccurrence(call);
        }
        return call;
      }
      last = nested || !isCountExact() ? null : here != null ? here : latest;
    }
    boolean repeats =
        last != null
            && last.plan.terminals().containsKey(key)
            && (last.plan.interceptors() != null
                || !last.isCompleted()
                || (last.guardSite().isOwedBy(Callers.ofCallback(callback))
                    && !Callers.isDrivingItself(callback)));
    return repeats ? last : null;
  }

  /** What the library should call in place of a lambda. */
  Object interceptorFor(Object lambda) {
    InPlaceCall call;
    synchronized (this) {
      call = latest;
    }
    WrapperFactory interceptors = call == null ? null : call.plan.interceptors();
    return interceptors == null ? lambda : interceptors.constructor.apply(this, lambda);
  }

  synchronized void beginDelivery() {
    deliveries.add(Thread.currentThread());
  }

  synchronized void endDelivery() {
    deliveries.remove(Thread.currentThread());
  }

  /**
   * The application has taken the callback back. The library may yet complete it, or one of its
   * calls.
   */
  synchronized void withdraw() {
    miscounted = true;
    for (InPlaceCall call = open.poll(); call != null; call = open.poll()) {
      call.withdraw();
      call.letGo();
    }
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    Object callback = get();
    return other == this
        || (callback != null && other instanceof WatchedCallback entry && entry.refersTo(callback));
  }
}
