package dev.onceback.internal.call;

import dev.onceback.internal.finding.ExceptionText;
import dev.onceback.internal.finding.Kind;
import dev.onceback.internal.tick.Ticks;
import dev.onceback.internal.tick.Trampoline;
import java.lang.ref.Reference;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The life of one call that took a callback. A guard extends this class, so that the usual call
 * costs one object and one compare-and-set.
 *
 * <p>{@link #state} leaves "open" once, and whoever moves it delivers the callback:
 *
 * <pre>
 * null       open
 * an Excuse  open, but nothing is owed
 * a Signal   won by that signal, which may still be waiting for its tick
 * a Failure  won by {@link #claim}, and the callback threw
 * other      won by {@link #claim}: its result if that could be closed, else the call itself
 * </pre>
 *
 * <p>Recording a finding never keeps a callback from running: where stack or heap is too short for
 * the record, the record is given up.
 */
@SuppressWarnings("ReferenceEquality")
public abstract class Call {

  private static final AtomicReferenceFieldUpdater<Call, Object> STATE =
      AtomicReferenceFieldUpdater.newUpdater(Call.class, Object.class, "state");

  /** Why no completion is owed. One may come all the same. */
  private enum Excuse {
    THREW,
    WITHDRAWN,
    RETURNED_TRUE,
    RETURNED_FALSE
  }

  /** A callback's own exception, with the result it had been given. */
  record Failure(@Nullable Object keptResults, Throwable thrown) {}

  protected final Site site;

  /** Set only by the constructor. */
  @Nullable Trace trace;

  /**
   * The calling thread, until the method exits. It need not be volatile: a stale read on another
   * thread cannot find that thread here.
   */
  private @Nullable Thread caller;

  private volatile @Nullable Object state;

  /**
   * Starts a call.
   *
   * @param caller the thread on which a completion counts as synchronous until the method exits
   */
  protected Call(Site site, @Nullable Thread caller) {
    this.site = site;
    this.caller = caller;
    Trace begun = site.begin();
    if (begun != null) { // Even storing null would cost a write barrier.
      this.trace = begun;
    }
  }

  /** A completion that would give the callback this error; null if it has no way to hear of one. */
  protected abstract @Nullable Signal failureSignal(Throwable error);

  /**
   * The fast path. If this returns true the caller has won, and must run the callback now;
   * otherwise it must go to {@link #admit}.
   *
   * @param results as {@link Signal#results} would give them
   */
  public final boolean claim(@Nullable Object results) {
    return trace == null
        && caller != Thread.currentThread()
        && STATE.compareAndSet(this, null, results != null ? results : this);
  }

  /** Notes that the callback threw after a successful {@link #claim}. */
  public final void claimedCallbackThrew(Throwable thrown) {
    state = new Failure(deliveredResults(state), thrown);
  }

  /** Delivers, holds or drops a completion. Throws what the callback does, if it runs. */
  public final void signalCompletion(Signal signal) throws Throwable {
    if (admit(signal)) {
      signal.run();
    }
  }

  /**
   * Judges a completion. If this returns true the caller must run the callback now, between the
   * signal's {@link Signal#begin} and {@link Signal#end}; otherwise it has been held or dropped.
   */
  public final boolean admit(Signal signal) {
    boolean early = caller == Thread.currentThread();
    boolean mayWait = early && defers() && signal.canWait();
    boolean stays = mayWait && site.mustStayOnThread();
    boolean hold = mayWait && (!stays || Trampoline.isFull());
    signal.nestedIn = stays || (early && !hold && site.policy.scrutinises()) ? site : null;
    prepare(signal, Signal.Origin.LIBRARY, hold);
    signal.held = hold;
    Object before;
    do {
      before = state;
      if (before != null && !(before instanceof Excuse)) {
        return admitRepeat(before, signal);
      }
    } while (!STATE.compareAndSet(this, before, signal));
    try {
      stopWatching();
      if (trace != null && site.isOnTrial()) {
        site.listeners.completed();
      }
      if (before == Excuse.RETURNED_TRUE || before == Excuse.RETURNED_FALSE) {
        site.completedAfter(before == Excuse.RETURNED_TRUE);
      } else if (before == Excuse.THREW) {
        Violations.calledAfterThrowing(this, signal);
      } else if (early && site.policy.scrutinises() && expectsAsynchrony()) {
        Violations.calledSynchronously(this, signal, hold);
      }
    } catch (StackOverflowError | OutOfMemoryError noRoomToRecord) {
      // The callback matters more.
    }
    return !hold;
  }

  /** Whether an invocation that is not a completion can skip {@link #admitProgress}. */
  public final boolean nothingIsDeferred() {
    return !(state instanceof Signal);
  }

  /**
   * Whether an invocation that is not a completion must run now. It never overtakes a deferred one.
   *
   * @param bringsValue whether it carries the result, which must not follow a timeout
   */
  public final boolean admitProgress(Signal signal, boolean bringsValue) {
    Signal winner = winner(state);
    boolean late = bringsValue && winner != null && winner.origin == Signal.Origin.TIMEOUT;
    return !late && (winner == null || !winner.precede(signal));
  }

  /** The method returned: releases a held completion, or starts to wait for one. */
  public final void methodReturned() {
    caller = null;
    if (state != null) {
      releaseHeld();
    } else if (trace != null && site.policy.scrutinises()) {
      startWatching(trace);
    }
  }

  /** The method threw. Returns whether its caller should get the exception. */
  public final boolean methodThrew(Throwable thrown) {
    caller = null;
    try {
      return judgeThrow(thrown);
    } catch (StackOverflowError | OutOfMemoryError noRoomToJudge) {
      return true; // The caller gets the method's own exception, not this one.
    } finally {
      releaseHeld();
    }
  }

  private boolean judgeThrow(Throwable thrown) {
    Signal signal = takesThrow(thrown) ? failureSignal(thrown) : null;
    if (signal != null) {
      prepare(signal, Signal.Origin.THROW, defers());
      signal.held = defers();
    } else if (trace != null && trace.call != null) {
      trace.threw = Violations.throwing(thrown);
    }
    if (!STATE.compareAndSet(this, null, signal != null ? signal : Excuse.THREW)) {
      // An exception that only passed through the method on its way out of the callback is no
      // fault.
      boolean passedThrough =
          thrown instanceof RepeatedCompletionException || isFromCallback(thrown);
      if (!passedThrough) {
        Violations.threwAfterCalling(this, winner(state), thrown, signal != null);
      }
      return signal == null || passedThrough;
    }
    if (signal == null) {
      settled();
    } else if (!signal.held) {
      try {
        signal.run();
      } catch (Throwable fromCallback) {
        Ticks.uncaught(fromCallback);
      }
    }
    return signal == null;
  }

  /** The callback was taken back, so nothing is owed, unless a completion has won already. */
  public final void withdraw() {
    excuse(Excuse.WITHDRAWN);
  }

  /**
   * The method is about to return a flag, which may say that it has declined the call. Only a value
   * that has been seen with a completion owes one.
   */
  public final void methodReturning(boolean flag) {
    if (isCompleted()) {
      site.completedAfter(flag);
    } else if (!site.owesAfter(flag)) {
      excuse(flag ? Excuse.RETURNED_TRUE : Excuse.RETURNED_FALSE);
    }
  }

  private void excuse(Excuse why) {
    if (STATE.compareAndSet(this, null, why)) {
      stopWatching();
      settled();
    }
  }

  /** False if completing before the method returns is as good as completing after. */
  protected boolean expectsAsynchrony() {
    return true;
  }

  private void settled() {
    if (trace != null && trace.observer != null) {
      trace.observer.settled();
    }
  }

  /** Whether this thread is inside the method that made the call. */
  public final boolean isRunningHere() {
    return caller == Thread.currentThread();
  }

  /** What the library must keep in order to complete the call; null once that is gone. */
  protected @Nullable Object referent() {
    return this;
  }

  /** Whether the callback, not the caller, should get the method's exception. */
  boolean takesThrow(Throwable thrown) {
    return site.policy.throwsToCallback()
        && site.policy.enforces()
        && !(thrown instanceof VirtualMachineError && site.policy.scrutinises());
  }

  protected boolean defers() {
    return site.policy.defers() && site.policy.enforces();
  }

  /** Whether a repeat is dropped, rather than only recorded. */
  protected boolean dropsRepeats() {
    return site.policy.enforces();
  }

  /** The future that must fail if this call is lost. */
  @Nullable Promise<?> promiseAtStake() {
    return null;
  }

  /** Whether a completion has won. */
  public final boolean isCompleted() {
    Object current = state;
    return current != null && !(current instanceof Excuse);
  }

  /** False if the call can end without our seeing it, so that silence proves nothing. */
  protected boolean seesEveryCompletion() {
    return true;
  }

  /** Whether a completion is still owed. */
  public final boolean isUndecided() {
    return state == null;
  }

  /** Completes with a timeout, unless a completion wins. Returns whether the timeout did. */
  final boolean expire(Signal signal) {
    prepare(signal, Signal.Origin.TIMEOUT, true);
    return STATE.compareAndSet(this, null, signal);
  }

  private void prepare(Signal signal, Signal.Origin origin, boolean deferred) {
    if (deferred) {
      Ticks.prepare();
    }
    signal.acceptFollowers(deferred && site.hasProgress());
    signal.origin = origin;
    signal.keptResults = signal.results();
    if (trace != null) {
      signal.observer = trace.observer;
      signal.event = trace.call == null ? null : Violations.eventOf(signal);
    }
  }

  private void releaseHeld() {
    if (state instanceof Signal winner && winner.held) {
      if (winner.nestedIn != null) {
        Trampoline.add(winner);
      } else {
        winner.submit(site.policy.executor());
      }
      winner.held = false;
    }
  }

  /** Judges a completion that lost to the one that left the call in the given state. */
  final boolean admitRepeat(@Nullable Object won, Signal repeat) {
    Signal winner = winner(won);
    boolean answer = winner != null && winner.awaitsAnswer();
    Throwable callbackThrew = thrownByCallback(won);
    boolean drops = dropsRepeats();
    try {
      boolean event = site.isOnTrial() && !answer && callbackThrew == null && !repeat.isFailure();
      drops &= !(event && site.mayTakeListeners());
      if (site.takesListeners() || (event && site.succeededAgain(trace))) {
        drops = false;
      } else if (winner != null && answer) {
        Violations.answered(this, winner, repeat);
      } else {
        Violations.calledAgain(this, winner, callbackThrew, repeat, drops);
      }
    } catch (StackOverflowError | OutOfMemoryError noRoomToRecord) {
      // What becomes of the repeat matters more.
    }
    if (!drops && promiseAtStake() == null) {
      repeat.observer = null; // The winner settles the call.
      repeat.nestedIn = null;
      return true;
    }
    repeat.discard(deliveredResults(won));
    if (site.policy.mode() == Policy.Mode.STRICT
        && !(winner != null && answer && winner.origin == Signal.Origin.TIMEOUT)) {
      throw new RepeatedCompletionException(site.method(), repeat.error());
    }
    repeat.result = winner == null ? null : winner.returned();
    return false;
  }

  /** What the winner's {@link Signal#results} were. */
  @Nullable Object deliveredResults(@Nullable Object won) {
    if (won instanceof Signal winner) {
      return winner.keptResults;
    }
    return won instanceof Failure failure ? failure.keptResults() : won == this ? null : won;
  }

  private static @Nullable Signal winner(@Nullable Object won) {
    return won instanceof Signal signal ? signal : null;
  }

  private static @Nullable Throwable thrownByCallback(@Nullable Object won) {
    Object result = won instanceof Signal winner ? winner.result : won;
    return result instanceof Failure failure ? failure.thrown() : null;
  }

  private boolean isFromCallback(Throwable thrown) {
    Throwable fromCallback = thrownByCallback(state);
    return fromCallback != null
        && (thrown instanceof StackOverflowError
            || ExceptionText.chain(thrown).contains(fromCallback));
  }

  private void startWatching(Trace traced) {
    try {
      if (!seesEveryCompletion()) {
        settled();
        return;
      }
      PendingCall watch = PendingCall.start(this, traced);
      traced.watch = watch;
      if (watch != null && state != null) {
        watch.end(); // A completion came in between, and may have missed the watch.
      }
    } catch (StackOverflowError | OutOfMemoryError noRoomToWatch) {
      // The method has succeeded, and must not now appear to fail.
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  private void stopWatching() {
    try {
      PendingCall watch = trace == null ? null : trace.watch;
      if (watch != null && !watch.end() && watch.wasOverdue()) {
        site.counter(Kind.NEVER_CALLED).completedLate();
      }
    } finally {
      Reference.reachabilityFence(this); // Or this call could be taken for lost as it completes.
    }
  }
}
