package dev.onceback.internal.call;

import dev.onceback.internal.finding.CallEvent;
import dev.onceback.internal.finding.CapturedStack;
import dev.onceback.internal.finding.ExceptionText;
import dev.onceback.internal.finding.FindingCounter;
import dev.onceback.internal.finding.Findings;
import dev.onceback.internal.finding.Kind;
import dev.onceback.internal.finding.Occurrence;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.PeriodicTask;
import dev.onceback.internal.system.StackHeadroom;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * One guarded method: its policy, which of its calls are traced, and the way to its findings. A
 * site lives as long as the JVM, so it refers to no class of the application's but the tick
 * executor.
 */
public class Site {
  private static final int FIRST_CALLS = 32;

  /** How many calls are traced in search of a finding's stacks; its next occurrence starts over. */
  private static final int SEARCH_CALLS = 1_000_000;

  // A traced call takes some 20 microseconds. So a search traces about a second's worth at once,
  // and the rest in instalments that take a tenth of the sampler's period.
  private static final int SEARCH_BURST = 50_000;
  private static final int SEARCH_INSTALMENT = 500;

  private static final Queue<Site> ALL = new ConcurrentLinkedQueue<>();
  private static final Queue<Site> RESTING = new ConcurrentLinkedQueue<>();

  /**
   * Samples by time, not by count: a shared counter would make threads fight over its cache line.
   */
  private static final PeriodicTask SAMPLER =
      new PeriodicTask() {
        @Override
        protected boolean round() {
          for (Site site = RESTING.poll(); site != null; site = RESTING.poll()) {
            site.resumeTracing();
          }
          return false;
        }
      };

  private static volatile CallObserver.@Nullable Source observers;

  private static final int UNCOUNTED = Integer.MAX_VALUE;
  private static final AtomicInteger COUNTED = new AtomicInteger();

  /** Null until an operator has switched. The class's lock guards it. */
  private static @Nullable Enforcement switched;

  final Policy configured;

  /** The policy in force. */
  volatile Policy policy;

  /** Whether that fails a callback on a timeout, for calls to learn in one read. */
  boolean isTimed;

  final PendingList pending = new PendingList();
  final Trial trial;

  /**
   * Whether a callback here may be invoked again after its completion, and so must then wait behind
   * a deferred one. Allowing for that costs each deferred completion a compare-and-set.
   */
  volatile boolean hasFollowers;

  private volatile boolean takesListeners;
  private final String method;
  private final String source;
  private final AtomicReferenceArray<@Nullable FindingCounter> counters =
      new AtomicReferenceArray<>(Kind.values().length);

  private volatile int counterIndex = UNCOUNTED;

  private volatile boolean needsTrace = true;

  private int callsToTrace = FIRST_CALLS;
  private int leftToSearch;
  private volatile boolean searching;
  private volatile boolean passedOn;
  private volatile boolean owesAfterTrue;
  private volatile boolean owesAfterFalse;
  private volatile @Nullable CapturedStack lastStack;

  public Site(String method, String source, Policy policy) {
    this(method, source, policy, Trial.NONE, true);
    hasFollowers = true;
  }

  /** A site that is not {@code on} guards nothing until it is switched. */
  @SuppressWarnings("this-escape") // Only fields set by now are touched through the list.
  protected Site(String method, String source, Policy policy, Trial trial, boolean on) {
    this.trial = trial;
    this.hasFollowers = trial != Trial.NONE;
    this.method = method;
    this.source = source;
    this.configured = policy;
    this.policy = policy;
    synchronized (Site.class) {
      follow(switched != null || on ? switched : Enforcement.OFF);
      ALL.add(this);
    }
  }

  /** Switches every guarded method, and those to come. The public API's guards stay as they are. */
  public static synchronized void switchAll(Enforcement enforcement) {
    switched = enforcement;
    for (Site site : ALL) {
      site.follow(enforcement);
      site.forgetConclusions();
    }
  }

  /** Tells a subclass to forget what it has concluded, since the policy or the trial has moved. */
  public void forgetConclusions() {}

  /** Has every site do so. */
  public static void forgetAllConclusions() {
    for (Site site : ALL) {
      site.forgetConclusions();
    }
  }

  /** Whether the method is past its first calls, which are too slow for a cache to matter. */
  protected final boolean isWarm() {
    return !needsTrace;
  }

  private void follow(@Nullable Enforcement enforcement) {
    policy =
        enforcement != null && configured.scrutinises()
            ? enforcement.applyTo(configured)
            : configured;
    isTimed = policy.failsOnTimeout();
    traceAtLeast(1);
  }

  public final boolean isOff() {
    return !policy.scrutinises() && configured.scrutinises();
  }

  /** Whether Onceback may have to fail a callback itself. */
  public final boolean mayFailCallback() {
    Policy current = policy;
    return current.failsOnTimeout() || (current.enforces() && current.throwsToCallback());
  }

  /** Traces every call from now on and offers it to the source; null goes back to the policies. */
  public static void observeAll(CallObserver.@Nullable Source newSource) {
    observers = newSource;
    for (Site site : ALL) {
      site.traceAtLeast(0);
    }
  }

  static Iterable<Site> all() {
    return ALL;
  }

  /** Its place in each {@link CallBuffer}'s counts, which only methods that are called take up. */
  final int counterIndex() {
    if (counterIndex == UNCOUNTED) {
      synchronized (this) {
        if (counterIndex == UNCOUNTED) {
          counterIndex = COUNTED.getAndIncrement();
        }
      }
    }
    return counterIndex;
  }

  /** Its figure among those of {@link CallBuffer#callsBySite}. */
  final long callsIn(long[] counts) {
    int index = counterIndex;
    return index < counts.length ? counts[index] : 0;
  }

  /** Notes that the method ran in a call that is counted elsewhere, such as at its overload. */
  public final void notePassedOn() {
    if (!passedOn) {
      passedOn = true;
    }
  }

  final boolean hasPassedOn() {
    return passedOn;
  }

  public final String method() {
    return method;
  }

  /** Notes that some callback here has methods that are no completions, or is given repeats. */
  public final void expectFollowers() {
    hasFollowers = true;
  }

  /** Whether the method has proved to take listeners, so that nothing is expected of it. */
  public final boolean takesListeners() {
    return takesListeners;
  }

  /** One call has succeeded for the third time. */
  final void provedToTakeListeners() {
    takesListeners = true;
    forgetConclusions();
    counter(Kind.CALLED_TWICE).retract();
    counter(Kind.NEVER_CALLED).retract();
    Log.warnOnce(
        method
            + " calls back many times, as it would a listener, so it is left alone from now on."
            + " To settle that, add exclude="
            + method.substring(0, method.indexOf('(')));
  }

  /** Whether the caller has cancelled a call through the handle that the method returned. */
  protected boolean isCancelled(Object handle) {
    return false;
  }

  /** Whether a call that returned this flag has been seen to complete, so that another must too. */
  final boolean owesAfter(boolean flag) {
    return flag ? owesAfterTrue : owesAfterFalse;
  }

  final void completedAfter(boolean flag) {
    if (flag && !owesAfterTrue) {
      owesAfterTrue = true;
    } else if (!flag && !owesAfterFalse) {
      owesAfterFalse = true;
    }
  }

  /** Whether a synchronous completion that is happening now must not leave this thread. */
  protected boolean mustStayOnThread() {
    return false;
  }

  /** Starts a call. Most get null, and pay for nothing more. */
  final @Nullable Trace begin() {
    try {
      return needsTrace ? beginTrace() : null;
    } catch (StackOverflowError noRoomToTrace) {
      return null;
    }
  }

  private @Nullable Trace beginTrace() {
    CallObserver.Source offerTo = policy.scrutinises() ? observers : null;
    if (!takeTurn() && offerTo == null) {
      return null;
    }
    CapturedStack stack = policy.scrutinises() ? CapturedStack.ofCaller() : CapturedStack.here();
    CapturedStack last = lastStack;
    if (last != null && last.equals(stack)) {
      stack = last; // A million pending calls from one loop share one stack.
    } else {
      lastStack = stack;
    }
    CallEvent call = CallEvent.now(stack, "");
    boolean patient = policy.scrutiny() == Policy.Scrutiny.PATIENT;
    return new Trace(call, offerTo == null ? null : offerTo.observe(method, source, call, patient));
  }

  /** Returns whether this call is one to trace. */
  private boolean takeTurn() {
    if (policy.tracing() == Policy.Tracing.ALL) {
      return true;
    }
    if (callsToTrace > 0 && policy.tracing() == Policy.Tracing.AUTO) {
      StackHeadroom.require(); // Now, while a failure would leave the turn for the next call.
    }
    boolean turn;
    boolean last;
    synchronized (this) {
      turn = callsToTrace > 0 && policy.tracing() == Policy.Tracing.AUTO;
      last = turn && --callsToTrace == 0;
      if (last || !turn) {
        searching = leftToSearch > 0;
        needsTrace = observers != null;
      }
    }
    if (last && policy.scrutinises()) {
      RESTING.add(this);
      SAMPLER.request();
    }
    return turn;
  }

  private synchronized void traceAtLeast(int calls) {
    callsToTrace = Math.max(callsToTrace, calls);
    needsTrace = true;
  }

  private synchronized void resumeTracing() {
    int instalment = Math.min(leftToSearch, SEARCH_INSTALMENT);
    leftToSearch -= instalment;
    traceAtLeast(Math.max(1, instalment));
  }

  private synchronized void beginSearch() {
    boolean shared = !policy.scrutinises(); // All users share an API's site.
    searching = true;
    leftToSearch = shared ? 0 : SEARCH_CALLS - SEARCH_BURST;
    traceAtLeast(shared ? FIRST_CALLS : SEARCH_BURST);
  }

  /** Records that a callback could not be guarded. */
  public final void unguarded(String reason) {
    Trace trace = begin();
    record(Kind.UNGUARDED, reason, trace, null, null, null);
    if (trace != null && trace.observer != null) {
      trace.observer.settled();
    }
  }

  /**
   * Whether {@link #record} would keep this occurrence's details, and so has a use for its events.
   */
  final boolean needsDetails(Kind kind, @Nullable Trace trace, @Nullable Throwable exception) {
    return (trace != null && trace.observer != null)
        || counter(kind).needsDetails(Trace.callOf(trace), exception);
  }

  final void record(
      Kind kind,
      String detail,
      @Nullable Trace trace,
      @Nullable CallEvent first,
      @Nullable CallEvent second,
      @Nullable Throwable exception) {
    if (isOff()) {
      return;
    }
    CallEvent call = Trace.callOf(trace);
    FindingCounter counter = counter(kind);
    if (needsDetails(kind, trace, exception)) {
      StackHeadroom.require();
      List<String> lines = exception == null ? List.of() : ExceptionText.trace(exception);
      Occurrence occurrence =
          new Occurrence(kind, method, source, detail, call, first, second, lines);
      counter.record(occurrence, exception);
      if (trace != null && trace.observer != null) {
        trace.observer.found(occurrence);
      }
    } else {
      counter.count(call);
    }
    if (call == null && policy.tracing() == Policy.Tracing.AUTO && counter.lacksStacks()) {
      beginSearch();
    } else if (searching) {
      endSearchIfDone();
    }
  }

  private void endSearchIfDone() {
    for (int i = 0; i < counters.length(); i++) {
      FindingCounter counter = counters.get(i);
      if (counter != null && counter.lacksStacks()) {
        return;
      }
    }
    synchronized (this) {
      searching = false;
      leftToSearch = 0;
      callsToTrace = Math.min(callsToTrace, FIRST_CALLS);
    }
  }

  @SuppressWarnings("EnumOrdinal")
  final FindingCounter counter(Kind kind) {
    FindingCounter counter = counters.get(kind.ordinal());
    if (counter == null) {
      StackHeadroom.require();
      counter = Findings.counter(kind, method, source);
      counters.set(kind.ordinal(), counter);
    }
    return counter;
  }
}
