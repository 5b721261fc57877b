package dev.onceback.internal.call;

import dev.onceback.internal.finding.CallEvent;
import dev.onceback.internal.finding.ExceptionText;
import dev.onceback.internal.tick.DeferralHazard;
import dev.onceback.internal.tick.Tick;
import dev.onceback.internal.tick.Ticks;
import dev.onceback.internal.tick.Trampoline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.concurrent.locks.LockSupport;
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
  private record Followers(@Nullable Signal newest, @Nullable Followers older, int count) {}

  /** With more waiting than this, another thread that brings one waits too. */
  private static final int FEW_FOLLOWERS = 8;

  /** That thread may hold a lock that the callback needs, so it gives up if nothing moves. */
  private static final long STALL_NANOS = 1_000_000_000;

  /** Callbacks nested so deeply are a chain, and still far from the end of a usual stack. */
  private static final int RECURSION_DEPTH = 64;

  private static final Followers NONE = new Followers(null, null, 0);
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

  // The ids of the threads that must not wait for this signal. Each looks only for its own.
  private long deferrer;
  private long deliverer;

  /** How many followers have run, and how many had when a thread last gave up waiting. */
  private volatile int followersRun;

  private volatile int stalledAt = -1;

  /** What the callback returned or, as a {@link Call.Failure}, threw. */
  volatile @Nullable Object result;

  /** How many of its call's completions have succeeded, if it won and has been repeated. */
  private int successes = -1;

  /** The successes that were dropped, and are delivered after all if a third proves a stream. */
  private @Nullable List<Signal> withheld;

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
    if (accept) {
      deferrer = Thread.currentThread().getId();
    }
    FOLLOWERS.lazySet(this, accept ? NONE : null);
  }

  final boolean acceptsFollowers() {
    return followers != null;
  }

  /** Queues another signal behind this one, or returns false if there is no need to wait. */
  final boolean precede(Signal follower) {
    for (Followers queued = followers; queued != null; queued = followers) {
      if (FOLLOWERS.compareAndSet(
          this, queued, new Followers(follower, queued, queued.count() + 1))) {
        long thread = Thread.currentThread().getId();
        if (queued.count() >= FEW_FOLLOWERS && thread != deferrer && thread != deliverer) {
          awaitFollowers();
        }
        return true;
      }
    }
    return false;
  }

  /** Without Onceback this thread would have run the callback, and so could not outrun it. */
  private void awaitFollowers() {
    int seen = followersRun;
    long lastProgress = System.nanoTime();
    for (Followers queued = followers;
        queued != null
            && queued.count() > FEW_FOLLOWERS
            && seen != stalledAt
            && !Thread.currentThread().isInterrupted();
        queued = followers) {
      LockSupport.parkNanos(100_000);
      if (followersRun != seen) {
        seen = followersRun;
        lastProgress = System.nanoTime();
      } else if (System.nanoTime() - lastProgress > STALL_NANOS) {
        stalledAt = seen;
      }
    }
  }

  /** Notes that this signal's call has succeeded once more, and returns how often it now has. */
  final synchronized int succeededAgain() {
    if (successes < 0) {
      successes = origin == Origin.LIBRARY && !isPlainFailure() ? 1 : 0;
    }
    return ++successes;
  }

  /** Keeps a dropped success. */
  final synchronized void withhold(Signal dropped) {
    if (withheld == null) {
      withheld = new ArrayList<>(2);
    }
    withheld.add(dropped);
  }

  /** Gives up the successes that were kept, oldest first. */
  final synchronized List<Signal> takeWithheld() {
    List<Signal> kept = Objects.requireNonNullElse(withheld, List.of());
    withheld = null;
    return kept;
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
    if (followers != null) {
      deliverer = Thread.currentThread().getId();
    }
    try {
      run();
    } finally {
      deliverFollowers();
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread writes it.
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
        followersRun++;
      }
    }
  }
}
