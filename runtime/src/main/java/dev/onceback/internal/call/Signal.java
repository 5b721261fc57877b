package dev.onceback.internal.call;

import dev.onceback.internal.finding.CallEvent;
import dev.onceback.internal.finding.ExceptionText;
import dev.onceback.internal.tick.DeferralHazard;
import dev.onceback.internal.tick.Tick;
import dev.onceback.internal.tick.Ticks;
import dev.onceback.internal.tick.Trampoline;
import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * One invocation of a callback, held so that it can be judged, deferred or dropped. The usual
 * completion needs none: see {@link Call#claim}.
 */
public abstract class Signal extends Tick {
  /** Who produced a completion. */
  enum Origin {
    LIBRARY,
    THROW,
    TIMEOUT
  }

  /** A stack of the signals that wait for this one, newest first, down to {@link #NONE}. */
  private record Followers(@Nullable Signal newest, @Nullable Followers older) {}

  /** Callbacks nested so deeply are a chain, and still far from the end of a usual stack. */
  private static final int RECURSION_DEPTH = 64;

  private static final Followers NONE = new Followers(null, null);
  private static final AtomicReferenceFieldUpdater<Signal, Followers> FOLLOWERS =
      AtomicReferenceFieldUpdater.newUpdater(Signal.class, Followers.class, "followers");

  // Written before the signal is published as a call's state.
  Origin origin = Origin.LIBRARY;
  @Nullable Object keptResults;
  @Nullable CallEvent event;
  @Nullable CallObserver observer;

  /** Whether it awaits the method's exit. Only the calling thread ever finds this true. */
  boolean held;

  /**
   * The site, if this is a synchronous completion that runs on the calling thread even if it is
   * held.
   */
  @Nullable Site nestedIn;

  /** What waits for this deferred signal; null once it has run, or if nothing need wait. */
  private volatile @Nullable Followers followers;

  /** What the callback returned or, as a {@link Call.Failure}, threw. */
  volatile @Nullable Object result;

  /** How many of its call's completions have succeeded, if it won and has been repeated. */
  private int successes = -1;

  /** A second success that was dropped, and is delivered after all if a third proves a stream. */
  private @Nullable Signal withheld;

  private boolean answered;
  private @Nullable Runnable leave;

  protected Signal() {}

  /** Invokes the callback, returning what it returns, and lets go of the arguments. */
  protected abstract @Nullable Object deliver() throws Throwable;

  /** The failure that this signal reports, if it reports one. */
  protected abstract @Nullable Throwable error();

  protected boolean isFailure() {
    return error() != null;
  }

  /** Whether it is a failure on its face, which can still be asked once it has been delivered. */
  protected boolean isPlainFailure() {
    return false;
  }

  /** The outcome in types and exceptions, never values. */
  protected abstract String outcome();

  /** The {@link #outcome} of a callback that takes an error and a value. */
  protected static String outcomeOf(@Nullable Throwable error, @Nullable Object value) {
    return error != null
        ? "failure(" + ExceptionText.summary(error) + ")"
        : "success(" + (value == null ? "null" : value.getClass().getTypeName()) + ")";
  }

  /** False if the callback's method returns a value, which the library is waiting for. */
  protected boolean canWait() {
    return true;
  }

  /**
   * What {@link #discard} needs to recognise this signal's results later; null if none can close.
   */
  protected abstract @Nullable Object results();

  /** Closes the results of a dropped signal, unless they are among those {@code delivered}. */
  protected abstract void discard(@Nullable Object delivered);

  final void acceptFollowers(boolean accept) {
    FOLLOWERS.lazySet(this, accept ? NONE : null);
  }

  final boolean acceptsFollowers() {
    return followers != null;
  }

  /** Queues another signal behind this one, or returns false if there is no need to wait. */
  final boolean precede(Signal follower) {
    for (Followers queued = followers; queued != null; queued = followers) {
      if (FOLLOWERS.compareAndSet(this, queued, new Followers(follower, queued))) {
        return true;
      }
    }
    return false;
  }

  /** Notes that this signal's call has succeeded once more, and returns how often it now has. */
  final synchronized int succeededAgain() {
    if (successes < 0) {
      successes = origin == Origin.LIBRARY && !isPlainFailure() ? 1 : 0;
    }
    return ++successes;
  }

  /** Keeps a dropped success, and returns the one that was kept before. */
  final synchronized @Nullable Signal withhold(@Nullable Signal dropped) {
    Signal before = withheld;
    withheld = dropped;
    return before;
  }

  /** Delivers a signal that nobody is waiting for. */
  final void deliverDetached() {
    try {
      deliver();
    } catch (Throwable thrown) {
      Ticks.uncaught(thrown);
    }
  }

  /** Whether the library's first completion is only now answering a timeout or a throw. */
  final synchronized boolean awaitsAnswer() {
    boolean first = origin != Origin.LIBRARY && !answered;
    answered = true;
    return first;
  }

  /** Runs the callback, and remembers how that went. */
  final void run() throws Throwable {
    begin();
    Object returned;
    try {
      returned = deliver();
    } catch (Throwable thrown) {
      end(null, thrown);
      throw thrown;
    }
    end(returned, null);
  }

  /** The callback is about to run on this thread. */
  public final void begin() {
    if (nestedIn != null && Trampoline.enter() == RECURSION_DEPTH) {
      Violations.recursed(nestedIn, RECURSION_DEPTH);
    }
    leave = observer == null ? null : observer.enteringCallback();
  }

  /** The callback has returned or thrown. */
  public final void end(@Nullable Object returned, @Nullable Throwable thrown) {
    if (returned != null || thrown != null) {
      result = thrown != null ? new Call.Failure(keptResults, thrown) : returned;
    }
    if (observer != null && leave != null) {
      leave.run();
      observer.settled();
    }
    if (nestedIn != null) {
      Trampoline.leave();
    }
  }

  /** What the callback returned: to this signal or, if that was dropped, to the winner. */
  public final @Nullable Object returned() {
    Object known = result;
    return known instanceof Call.Failure ? null : known;
  }

  final @Nullable DeferralHazard hazardToDeferring() {
    return DeferralHazard.find(callbackClass());
  }

  @Override
  protected final void fire() throws Throwable {
    try {
      run();
    } finally {
      deliverFollowers();
    }
  }

  private void deliverFollowers() {
    while (followers != null && !FOLLOWERS.compareAndSet(this, NONE, null)) {
      ArrayDeque<Signal> oldestFirst = new ArrayDeque<>();
      for (Followers queued = FOLLOWERS.getAndSet(this, NONE);
          queued != null && queued.newest() != null;
          queued = queued.older()) {
        oldestFirst.push(queued.newest());
      }
      for (Signal follower : oldestFirst) {
        follower.deliverDetached();
      }
    }
  }
}
