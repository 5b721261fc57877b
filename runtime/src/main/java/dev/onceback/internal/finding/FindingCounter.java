package dev.onceback.internal.finding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * The occurrences of one kind for one method, grouped by call site.
 *
 * <p>Describing an occurrence is slow and counting it is not. So a caller first asks {@link
 * #needsDetails}, and then does exactly one of {@link #record} and {@link #count}.
 */
public final class FindingCounter {
  private static final int MOST_CALL_SITES = 16;
  private static final int MOST_EXCEPTION_TYPES = 8;

  private record CallSiteCount(Occurrence example, LongAdder count) {}

  private final Kind kind;
  private final String method;
  private final String source;
  private final Map<String, CallSiteCount> byCallSite = new ConcurrentHashMap<>();
  private final Set<String> loggedExceptions = ConcurrentHashMap.newKeySet();
  private final LongAdder untraced = new LongAdder();
  private final LongAdder late = new LongAdder();
  private volatile @Nullable Occurrence untracedExample;
  private volatile boolean hasExample;

  private volatile boolean retracted;

  FindingCounter(Kind kind, String method, String source) {
    this.kind = kind;
    this.method = method;
    this.source = source;
  }

  /** Whether an occurrence has a call site or a type of exception that has not been logged. */
  public boolean needsDetails(@Nullable CallEvent call, @Nullable Throwable exception) {
    if (exception != null && isNewType(exception)) {
      return true;
    }
    if (call == null) {
      return !hasExample && Findings.hasRoomForExample();
    }
    return !byCallSite.containsKey(call.stack().top()) && hasRoomForCallSite();
  }

  /** Whether tracing the method could add the stacks that this counter lacks. */
  public boolean lacksStacks() {
    return byCallSite.isEmpty() && Findings.hasRoomForExample();
  }

  public void count(@Nullable CallEvent call) {
    counterFor(call).increment();
    Findings.notifyListeners(kind, method, null);
  }

  public void record(Occurrence occurrence, @Nullable Throwable exception) {
    boolean isNew = keep(occurrence, exception);
    counterFor(occurrence.call()).increment();
    if (isNew) {
      Findings.log(occurrence);
    }
    Findings.notifyListeners(kind, method, occurrence);
  }

  /** Takes back what has been counted, and what will be: the method never made that promise. */
  public void retract() {
    retracted = true;
  }

  /** Notes that a call counted here did complete in the end. */
  public void completedLate() {
    late.increment();
  }

  private synchronized boolean keep(Occurrence occurrence, @Nullable Throwable exception) {
    boolean isNew =
        exception != null
            && loggedExceptions.size() < MOST_EXCEPTION_TYPES
            && loggedExceptions.add(exception.getClass().getName());
    CallEvent call = occurrence.call();
    if (call == null
        ? hasExample
        : byCallSite.size() >= MOST_CALL_SITES || byCallSite.containsKey(call.stack().top())) {
      return isNew;
    }
    if (call == null) {
      untracedExample = occurrence;
    } else {
      byCallSite.put(call.stack().top(), new CallSiteCount(occurrence, new LongAdder()));
    }
    hasExample = true;
    Findings.exampleKept();
    return true;
  }

  private LongAdder counterFor(@Nullable CallEvent call) {
    CallSiteCount site = call == null ? null : byCallSite.get(call.stack().top());
    return site != null ? site.count() : untraced;
  }

  private boolean isNewType(Throwable exception) {
    if (loggedExceptions.contains(exception.getClass().getName())) {
      return false;
    }
    if (loggedExceptions.size() < MOST_EXCEPTION_TYPES) {
      return true;
    }
    Findings.capReached(
        "A finding logs "
            + MOST_EXCEPTION_TYPES
            + " types of exception. Further ones are only counted.");
    return false;
  }

  private boolean hasRoomForCallSite() {
    if (byCallSite.size() < MOST_CALL_SITES) {
      return Findings.hasRoomForExample();
    }
    Findings.capReached(
        "A method's finding keeps "
            + MOST_CALL_SITES
            + " call sites. Further ones are counted as untraced.");
    return false;
  }

  /** Untraced occurrences join the call site if only one is known, and otherwise stand apart. */
  void addTo(List<Finding> findings) {
    if (retracted) {
      return;
    }
    List<CallSiteCount> sites = new ArrayList<>(new TreeMap<>(byCallSite).values());
    long unplaced = untraced.sum();
    long lateCalls = late.sum();
    for (CallSiteCount site : sites) {
      long joining = sites.size() == 1 ? unplaced : 0;
      long count = site.count().sum() + joining;
      if (count > 0) {
        long lateHere = Math.min(lateCalls, count);
        lateCalls -= lateHere;
        findings.add(new Finding(site.example(), count, joining, lateHere));
      }
    }
    if (sites.size() != 1 && unplaced > 0) {
      Occurrence example = untracedExample;
      if (example == null) {
        example =
            new Occurrence(
                kind, method, source, "These calls were not traced.", null, null, null, List.of());
      }
      findings.add(new Finding(example, unplaced, unplaced, lateCalls));
    }
  }
}
