package dev.onceback.internal.call;

import dev.onceback.internal.finding.ExceptionText;
import dev.onceback.internal.tick.DeferralHazard;
import dev.onceback.internal.tick.Ticks;
import dev.onceback.internal.tick.Trampoline;
import java.lang.ref.Reference;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The life of one call that took a callback. A guard extends this class, so that the usual call
 * costs one object and one compare-and-set.
 *
 * <p>{@link #state} leaves "open" once, and whoever moves it delivers the callback:
 *
 * <pre>
 * null           open
 * a PendingCall  open, and that entry must hear of its end
 * an Excuse      open, but nothing is owed
 * a Signal       won by that signal, which may still be waiting for its tick
 * a Failure      won by {@link #claim}, and the callback threw
 * other          won by {@link #claim}: its result if that could be closed, else the call itself
 * </pre>
 *
 * <p>Recording a finding never keeps a callback from running: where stack or heap is too short for
 * the record, the record is given up.
 */
@SuppressWarnings("ReferenceEquality")
public abstract class Call {

  private static final AtomicReferenceFieldUpdater<Call, Object> STATE =
      AtomicReferenceFieldUpdater.newUpdater(Call.class, Object.class, "state");

  /** The caller of a call for which no thread's completion is synchronous. */
  private static final Object NO_THREAD = new Object();

  /** A broken completion nearly always comes twice, so a third is taken for a stream's event. */
  private static final int SUCCESSES_OF_A_STREAM = 3;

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
   * thread cannot find that thread here. After that, a timeout's {@link ReturnAddress}, which in a
   * field of its own would make every call eight bytes larger.
   */
  private @Nullable Object caller;

  private volatile @Nullable Object state;

  /**
   * Starts a call.
   *
   * @param caller the thread on which a completion counts as synchronous until the method exits
   */
  protected Call(Site site, @Nullable Thread caller) {
    this.site = site;
    this.caller = caller != null ? caller : NO_THREAD;
    Trace begun = site.begin();
    if (begun != null) { // Even storing null would cost a write barrier.
      this.trace = begun;
    }
  }

  /** Stands for a call that has completed and been forgotten, so that a repeat can be judged. */
  protected Call(Site site) {
    this.site = site;
    this.state = new ClaimedSignal(null);
  }

  /** Counts the call, and keeps it known until it ends. The calling thread does this, once. */
  public final void track() {
    try {
      CallBuffer.add(this);
      if (trace != null) {
        site.pending.add(this); // It is cheap beside the stack, and frees the callback at once.
      }
    } catch (StackOverflowError | OutOfMemoryError noRoomToTrack) {
      // The call matters more.
    }
  }

  /** Whether the call is open, and in no {@link PendingList}. */
  boolean isUnlisted() {
    return state == null;
  }

  /** Whether it also belongs in one. */
  final boolean isAwaited() {
    return isUnlisted() && terms().seesEveryCompletion() && !site.isOff();
  }

  /** Gives the call an entry to tell of its end. Returns false if it is too late for that. */
  final boolean await(PendingCall entry) {
    return STATE.compareAndSet(this, null, entry);
  }

  /** Changes an open state, and tells the entry if there is one. */
  @SuppressWarnings("ReachabilityFenceUsage") // In a finally block it could overflow the stack.
  private boolean advance(@Nullable Object from, Object to) {
    if (!STATE.compareAndSet(this, from, to)) {
      return false;
    }
    if (from instanceof PendingCall entry) {
      entry.ended = true;
      try {
        entry.end();
        // Or this call could be taken for lost as it completes.
        Reference.reachabilityFence(this);
      } catch (StackOverflowError | OutOfMemoryError noRoomToUnlink) {
        // The entry goes when the call is collected.
      }
    }
    return true;
  }

  /** Ends a call that is still owed a completion. Returns false if it is not. */
  private boolean decide(Object outcome) {
    for (Object before = state; isUndecided(before); before = state) {
      if (advance(before, outcome)) {
        return true;
      }
    }
    return false;
  }

  /** A future has decided the call, and the state stays open. */
  final void untrack() {
    if (state instanceof PendingCall entry) {
      entry.end();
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

  /** Whether the method has exited, and a {@link #claim} would most likely succeed. */
  public final boolean isClaimable() {
    return trace == null && state == null && hasExited();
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
    // The public API promises to defer, and its callers have written their code for that.
    DeferralHazard hazard =
        mayWait && site.policy.scrutinises() ? signal.hazardToDeferring() : null;
    boolean stays = hazard != null || (mayWait && site.mustStayOnThread());
    boolean hold = mayWait && hazard == null && (!stays || Trampoline.isFull());
    signal.nestedIn = stays || (early && !hold && site.policy.scrutinises()) ? site : null;
    prepare(signal, Signal.Origin.LIBRARY, hold, !stays);
    signal.held = hold;
    Object before;
    do {
      before = state;
      if (isCompleted(before)) {
        return admitRepeat(before, signal);
      }
    } while (!advance(before, signal));
    try {

      if (before == Excuse.RETURNED_TRUE || before == Excuse.RETURNED_FALSE) {
        site.completedAfter(before == Excuse.RETURNED_TRUE);
      } else if (before == Excuse.THREW) {
        Violations.calledAfterThrowing(this, signal);
      } else if (early
          && site.policy.scrutinises()
          && terms().expectsAsynchrony()
          && !site.takesListeners()) {
        Violations.calledSynchronously(this, signal, hold, hazard);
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

  /** The method returned: releases a held completion. */
  public final void methodReturned() {
    caller = site.isTimed ? returnAddress() : null;
    if (state != null) {
      releaseHeld();
    } else if (trace != null && !terms().seesEveryCompletion()) {
      settled();
    }
  }

  /** The method is about to return something by which its caller may cancel the call. */
  public final void methodReturningHandle(Object handle) {
    try {
      site.pending.add(this);
      if (state instanceof PendingCall entry) {
        entry.watch(handle);
      }
    } catch (StackOverflowError | OutOfMemoryError noRoomToWatch) {
      withdraw();
    }
    settled();
  }

  private static @Nullable Object returnAddress() {
    try {
      return ReturnAddress.capture();
    } catch (StackOverflowError | OutOfMemoryError noRoomToCapture) {
      return null; // The method has succeeded, and must not now appear to fail.
    }
  }

  /** A stale answer is false, and the sweeper asks again. */
  public final boolean hasExited() {
    Object current = caller;
    return current != NO_THREAD && !(current instanceof Thread);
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
      signal.held = defers() && !(site.policy.scrutinises() && signal.hazardToDeferring() != null);
      prepare(signal, Signal.Origin.THROW, signal.held, true);
    } else if (trace != null) {
      trace.threw = Violations.throwing(thrown);
    }
    if (!decide(signal != null ? signal : Excuse.THREW)) {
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
    if (decide(why)) {
      settled();
    }
  }

  protected Terms terms() {
    return Terms.USUAL;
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

  /** Whether the completion was deferred, and what follows it still has to wait. */
  public final boolean hasTickPending() {
    return state instanceof Signal winner && winner.acceptsFollowers();
  }

  /** What the library must keep in order to complete the call; null once that is gone. */
  protected @Nullable Object referent() {
    return this;
  }

  /** Whether the callback, not the caller, should get the method's exception. */
  private boolean takesThrow(Throwable thrown) {
    return promiseAtStake() != null
        || (site.policy.throwsToCallback()
            && site.policy.enforces()
            && !(thrown instanceof VirtualMachineError && site.policy.scrutinises()));
  }

  final boolean defers() {
    return site.policy.defers()
        && site.policy.enforces()
        && !site.takesListeners()
        && terms().mayDefer();
  }

  /** The future that must fail if this call is lost. */
  @Nullable Promise<?> promiseAtStake() {
    return null;
  }

  /** Whether a completion has won. */
  public final boolean isCompleted() {
    return isCompleted(state);
  }

  private static boolean isCompleted(@Nullable Object state) {
    return !isUndecided(state) && !(state instanceof Excuse);
  }

  /** Whether a completion is still owed. */
  public final boolean isUndecided() {
    return isUndecided(state);
  }

  private static boolean isUndecided(@Nullable Object state) {
    return state == null || state instanceof PendingCall;
  }

  /** Completes with a timeout, and returns what delivers it; null if a completion has won. */
  final @Nullable Runnable expire(Signal signal) {
    prepare(signal, Signal.Origin.TIMEOUT, true, true);
    Runnable delivery = ReturnAddress.of(caller).delivery(signal, site.policy.executor());
    return decide(signal) ? delivery : null;
  }

  /** A deferred signal that is not for a {@code tick} waits on this thread's {@link Trampoline}. */
  private void prepare(Signal signal, Signal.Origin origin, boolean deferred, boolean tick) {
    if (deferred && tick) {
      Ticks.prepare();
    }
    signal.acceptFollowers(deferred && site.hasFollowers);
    signal.origin = origin;
    signal.keptResults = signal.results();
    if (trace != null) {
      signal.observer = trace.observer;
      signal.event = Violations.eventIfRoom(signal);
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
    Terms terms = terms();
    boolean drops =
        terms.repeats() == Terms.Repeats.BY_MODE
            ? site.policy.enforces()
            : terms.repeats() == Terms.Repeats.DROPPED;
    Signal streaming = null;
    try {
      boolean byDesign = terms.internal() && callbackThrew != null && repeat.isFailure();
      if (site.trial != Trial.NONE && !answer && !repeat.isFailure()) {
        streaming = firstSignal();
        drops &= site.trial != Trial.IN_DOUBT;
        if (streaming.succeededAgain() == SUCCESSES_OF_A_STREAM) {
          site.provedToTakeListeners();
        }
      }
      if (byDesign || site.takesListeners()) {
        drops = false;
      } else if (winner != null && answer) {
        Violations.answered(this, winner, repeat);
      } else {
        Violations.calledAgain(this, winner, callbackThrew, repeat, drops);
      }
    } catch (StackOverflowError | OutOfMemoryError noRoomToRecord) {
      // What becomes of the repeat matters more.
    }
    repeat.observer = null; // The winner settles the call.
    repeat.nestedIn = null;
    if (!drops && promiseAtStake() == null) {
      return admitInOrder(repeat);
    }
    if (streaming != null && canWithhold(repeat)) {
      streaming.withhold(repeat);
    }
    repeat.discard(deliveredResults(won));
    if (site.policy.mode() == Policy.Mode.STRICT
        && !(winner != null && answer && winner.origin == Signal.Origin.TIMEOUT)) {
      throw new RepeatedCompletionException(site.method(), repeat.error());
    }
    repeat.result = winner == null ? null : winner.returned();
    return false;
  }

  /** The signal that has won, made now if the winner needed none. */
  private Signal firstSignal() {
    while (true) {
      Object won = state;
      if (won instanceof Signal signal) {
        return signal;
      }
      Signal claimed = new ClaimedSignal(deliveredResults(won));
      claimed.result = won instanceof Failure ? won : null;
      if (STATE.compareAndSet(this, won, claimed)) {
        return claimed;
      }
    }
  }

  /**
   * A signal refers to its callback, so only a call that the callback's holder keeps may keep one.
   */
  private boolean canWithhold(Signal repeat) {
    return defers()
        && repeat.canWait()
        && repeat.results() == null
        && referent() == this
        && site.policy.mode() != Policy.Mode.STRICT;
  }

  /**
   * Keeps a repeat that is to be delivered behind all that came before it. Returns whether the
   * caller must run it now.
   */
  private boolean admitInOrder(Signal repeat) {
    Signal winner = winner(state);
    if (winner == null) {
      return true;
    }
    List<Signal> withheld = site.takesListeners() ? winner.takeWithheld() : List.of();
    if (winner.held && isRunningHere() && (site.takesListeners() || !repeat.canWait())) {
      // The next call's events will not be deferred, so these must not be waiting when they come.
      winner.held = false;
      Ticks.catchUp();
      try {
        winner.fire();
      } catch (Throwable thrown) {
        Ticks.uncaught(thrown);
      }
    }
    for (Signal earlier : withheld) {
      if (!winner.precede(earlier)) {
        earlier.deliverDetached();
      }
    }
    return !repeat.canWait() || !winner.precede(repeat);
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
}
