package dev.onceback.agent.jvm.watch;

import dev.onceback.agent.jvm.wrap.ReflectedMethod;
import dev.onceback.agent.jvm.wrap.UnwrappableException;
import dev.onceback.internal.call.Site;
import dev.onceback.internal.call.Trial;
import dev.onceback.internal.guard.Callers;
import dev.onceback.internal.guard.GuardSite;
import dev.onceback.internal.guard.Guarding;
import dev.onceback.internal.guard.WrapperFactory;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mockito.invocation.Invocation;

/**
 * Matches the invocations of a callback that is watched in place with the calls that it was given
 * to. As with a lock, the usual case is thin, and is inflated when there is more to it. A {@link
 * Watch#calls} is:
 *
 * <pre>
 * null            no call yet
 * an InPlaceCall  its only call that matters
 * an InPlacePlan  the same, but that call has been claimed, and only its plan is kept
 * a SharedCalls   anything else. It is replaced only under its own lock.
 * </pre>
 *
 * <p>So a call that completes after its method has returned takes three compare-and-sets, and a
 * finished one leaves only its {@link Watch} for the collector to copy.
 */
@SuppressWarnings("ReferenceEquality")
public final class Watcher {
  private Watcher() {}

  /** Starts to watch the objects of a class that a site is given. */
  public static Guarding guard(Class<?> type, GuardSite site)
      throws UnwrappableException, ReflectiveOperationException {
    InPlacePlan plan = InPlacePlan.of(type, site);
    site.expectFollowers();
    Site.forgetAllConclusions(); // Others may have cached that such an object can just be wrapped.
    return new Guarding(
        (given, callback) -> open(plan, Objects.requireNonNull(callback)), null, null);
  }

  public static boolean watches(Class<?> type) {
    return CallbackClass.of(type).watched != null;
  }

  public static void noteWrapped(Class<?> type) {
    CallbackClass.of(type).isWrapped = !type.isHidden(); // A lambda's wrapper is not intercepted.
  }

  public static void missCall() {
    if (!CallbackClass.missedCalls) {
      CallbackClass.missedCalls = true;
    }
  }

  /** Starts a call. Null means that the library is handing the callback on. */
  private static @Nullable InPlaceCall open(InPlacePlan plan, Object callback) {
    Watch watch = plan.table().findOrAdd(callback);
    Object before = watch.calls;
    boolean thin = before == null || before == plan;
    if (!thin && isHandedOn(watch, plan.site())) {
      return null;
    }
    if (before != null && thin && !watch.reused) {
      watch.reused = true;
    }
    InPlaceCall call = new InPlaceCall(plan, watch, callback);
    if (!thin || !watch.replaceCalls(before, call)) {
      addToOthers(call);
    }
    if (watch.evicted) {
      plan.table().keep(watch, callback);
    }
    return call;
  }

  private static void addToOthers(InPlaceCall call) {
    change(
        call.watch,
        calls -> {
          if (calls.isSettled()) {
            call.watch.reused = true;
            call.watch.calls = call;
          } else {
            calls.add(call);
          }
          return null;
        });
  }

  /** Does something to the inflated form of a callback's calls, under its lock. */
  private static @Nullable InPlaceCall change(
      Watch watch, Function<SharedCalls, @Nullable InPlaceCall> action) {
    while (true) {
      Object state = watch.calls;
      if (state instanceof SharedCalls calls) {
        synchronized (calls) {
          if (watch.calls == calls) {
            return action.apply(calls);
          }
        }
      } else {
        InPlaceCall only =
            state instanceof InPlacePlan over ? new InPlaceCall(over, watch) : (InPlaceCall) state;
        watch.replaceCalls(state, new SharedCalls(watch, only));
      }
    }
  }

  /** Whether a guarded method has been given the callback by the library, for a call under way. */
  public static boolean isHandedOn(Object callback, GuardSite site) {
    Watch watch = CallbackClass.watchOf(callback);
    return watch != null && isHandedOn(watch, site);
  }

  private static boolean isHandedOn(Watch watch, GuardSite site) {
    InPlaceCall waiting = change(watch, calls -> callThatMayContinue(calls, watch, site));
    if (waiting == null) {
      return false;
    }
    if (waiting.plan.isInbound()
        || (waiting.isRunningHere() && waiting.nesting == watch.nesting())) {
      return true;
    }
    if (!Callers.isLibrary(Callers.ofGuardedMethod(), waiting.guardSite().boundary, watch.get())) {
      return false;
    }
    // The library may as well be starting a new call on the application's behalf.
    watch.miscounted = true;
    return true;
  }

  private static @Nullable InPlaceCall callThatMayContinue(
      SharedCalls calls, Watch watch, GuardSite site) {
    InPlaceCall running = calls.runningHere();
    if (running != null || watch.nesting() > 0 || calls.isOverfull()) {
      return running; // What the callback itself starts is a new call.
    }
    // An inferred method may be another of the library's own steps, even after the completion.
    InPlaceCall latest = calls.latest;
    boolean mayBeStep =
        site.description.trial() != Trial.NONE
            && !site.description.handling().inbound()
            && latest != null
            && latest.guardSite() != site;
    return mayBeStep ? latest : calls.oldestOpen(null);
  }

  /** A guarded method has exited. Its call may be of any kind, or null. */
  public static void exited(@Nullable Object call) {
    if (call instanceof InPlaceCall inPlace) {
      inPlace.exited();
    }
  }

  /**
   * A method returns false. Returns whether it is a handler, which has thereby declined its call.
   */
  public static boolean decline(@Nullable Object call) {
    if (!(call instanceof InPlaceCall inPlace) || !inPlace.plan.isInbound()) {
      return false;
    }
    change(
        inPlace.watch,
        calls -> {
          calls.decline(inPlace);
          return null;
        });
    return true;
  }

  /** The library is about to forget a callback. */
  public static void withdraw(Object callback) {
    Watch watch = CallbackClass.watchOf(callback);
    if (watch != null) {
      change(
          watch,
          calls -> {
            calls.withdrawAll();
            return null;
          });
    }
  }

  /** What a library should call: a watched lambda's interceptor, or else the receiver itself. */
  public static Object interceptorFor(Object receiver) {
    Class<?> type = receiver.getClass();
    WrapperFactory interceptors = type.isHidden() ? CallbackClass.of(type).interceptors : null;
    return interceptors == null ? receiver : interceptors.constructor.apply(receiver, receiver);
  }

  /**
   * The fast path. Gives the call if this invocation has won it, null if the object is not watched,
   * and otherwise {@code Boolean.FALSE}.
   */
  public static @Nullable Object claim(Object callback, String key) {
    Watch watch = CallbackClass.watchOf(callback);
    if (watch == null) {
      return null;
    }
    if (watch.calls instanceof InPlaceCall call
        && call.isClaimable()
        && !watch.isBeingDelivered()
        && call.plan.mayClaim(key)
        && watch.replaceCalls(call, call.plan)) {
      if (call.claim(null)) {
        call.letGo();
        watch.claimant = Thread.currentThread().getId();
        return call;
      }
      restore(call);
    }
    return false;
  }

  private static void restore(InPlaceCall call) {
    change(
        call.watch,
        calls -> {
          calls.restore(call);
          return null;
        });
  }

  /** Describes an invocation; null if it is to run unjudged. */
  public static @Nullable Object observe(
      Object callback, String key, @Nullable Object[] arguments) {
    Watch watch = CallbackClass.watchOf(callback);
    if (watch == null) {
      return null; // It has just been evicted.
    }
    if (watch.calls instanceof InPlaceCall only && only.plan.others().containsKey(key)) {
      return null; // A call that has deferred anything is inflated.
    }
    InPlaceCall call = callCompletedBy(watch, callback, key);
    boolean completes = call != null;
    if (call == null && watch.nesting() == 0) {
      call = change(watch, calls -> calls.deferring);
    }
    ReflectedMethod method =
        call == null ? null : call.plan.terminals().getOrDefault(key, call.plan.others().get(key));
    return call == null || method == null || !(completes || method.isVoid())
        ? null
        : call.new Invocation(callback, method, arguments, completes);
  }

  /** The call that an invocation completes or repeats; null if it is not to be judged. */
  private static @Nullable InPlaceCall callCompletedBy(Watch watch, Object callback, String key) {
    InPlaceCall call = change(watch, calls -> calls.takeRunning(key));
    if (call != null) {
      return call;
    }
    if (watch.nesting() > 0) {
      boolean owed = change(watch, calls -> calls.oldestOpen(key)) != null;
      return owed && !Callers.isCalledBySelfOrAgent(callback)
          ? change(watch, calls -> calls.takeOldest(key))
          : null;
    }
    call = change(watch, calls -> calls.takeOldest(key));
    return call != null ? call : callRepeatedBy(watch, callback, key);
  }

  private static @Nullable InPlaceCall callRepeatedBy(Watch watch, Object callback, String key) {
    InPlaceCall last =
        change(watch, calls -> calls.runningHere() != null ? calls.runningHere() : calls.latest);
    boolean repeats =
        last != null
            && last.isCountExact()
            && last.plan.terminals().containsKey(key)
            && !last.guardSite().takesListeners()
            && (last.plan.isOfLambda()
                || !last.isCompleted()
                || (last.guardSite().isOwedBy(Callers.ofCallback(callback))
                    && !Callers.isDrivingItself(callback)));
    return repeats ? last : null;
  }

  /** Whether what {@link #observe} gave must run now. */
  public static boolean admit(Object ticket) {
    return ((InPlaceCall.Invocation) ticket).admit();
  }

  /** Notes how an invocation ended. Returns what it should, if it did not run. */
  public static @Nullable Object delivered(
      Object ticket, @Nullable Object returned, @Nullable Throwable thrown) {
    if (!(ticket instanceof InPlaceCall claimed)) {
      return ((InPlaceCall.Invocation) ticket).finish(returned, thrown);
    }
    claimed.watch.claimant = 0;
    if (thrown != null) {
      claimed.claimedCallbackThrew(thrown);
      restore(claimed);
    }
    return null;
  }
}
