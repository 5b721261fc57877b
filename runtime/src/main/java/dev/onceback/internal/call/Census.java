package dev.onceback.internal.call;

import dev.onceback.internal.finding.CallEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Counts each guarded method's calls. The figures are exact for calls that are not in motion. */
public final class Census {
  /**
   * One guarded method.
   *
   * @param passedOn whether it also ran in calls that are not counted here
   * @param oldest the age of the oldest pending call, or zero
   * @param callSites where the pending calls that were traced came from, oldest first
   */
  public record Method(
      String method,
      long calls,
      long pending,
      boolean passedOn,
      Duration oldest,
      List<CallSite> callSites) {}

  /**
   * The pending calls from one place.
   *
   * @param call the oldest of them
   */
  public record CallSite(CallEvent call, long pending, Duration oldest) {
    private CallSite plus(CallSite other) {
      CallSite older = oldest.compareTo(other.oldest) >= 0 ? this : other;
      return new CallSite(older.call, pending + other.pending, older.oldest);
    }
  }

  private static final List<Runnable> LISTENERS = new CopyOnWriteArrayList<>();

  private Census() {}

  /** The listener runs soon after the figures change, on a thread that it must not hold up. */
  public static void addListener(Runnable listener) {
    LISTENERS.add(listener);
  }

  public static void removeListener(Runnable listener) {
    LISTENERS.remove(listener);
  }

  static void changed() {
    for (Runnable listener : LISTENERS) {
      listener.run();
    }
  }

  /** Every guarded method of a class that has been loaded, called or not, by name. */
  public static List<Method> take() {
    Sweeper.sweep();
    long now = System.nanoTime();
    Map<String, Tally> tallies = new TreeMap<>();
    long[] calls = CallBuffer.callsBySite();
    for (Site site : Site.all()) {
      if (site.configured.scrutinises() && (!site.isOff() || site.callsIn(calls) > 0)) {
        Tally tally = tallies.get(site.method());
        if (tally == null) {
          tally = new Tally();
          tallies.put(site.method(), tally);
        }
        tally.calls += site.callsIn(calls);
        tally.passedOn |= site.hasPassedOn();
        for (PendingCall call : site.pending.snapshot()) {
          tally.count(call, now);
        }
      }
    }
    List<Method> methods = new ArrayList<>();
    for (Map.Entry<String, Tally> entry : tallies.entrySet()) {
      methods.add(entry.getValue().as(entry.getKey()));
    }
    return methods;
  }

  /** The methods that have calls pending, oldest first. */
  public static List<Method> takePending() {
    return take().stream()
        .filter(method -> method.pending() > 0)
        .sorted(Comparator.comparing(Method::oldest).reversed())
        .toList();
  }

  /** A method has several sites if several loaders or jars have its class. */
  private static final class Tally {
    private final Map<String, CallSite> callSites = new HashMap<>();
    private long calls;
    private long pending;
    private boolean passedOn;
    private long oldestNanos;

    void count(PendingCall call, long now) {
      if (!call.isPending()) {
        return;
      }
      CallEvent traced = Trace.callOf(call.start.trace());
      long age = Math.max(0, now - call.start.nanos());
      pending++;
      oldestNanos = Math.max(oldestNanos, age);
      if (traced != null) {
        callSites.merge(
            traced.stack().top(), new CallSite(traced, 1, Duration.ofNanos(age)), CallSite::plus);
      }
    }

    Method as(String method) {
      List<CallSite> sorted = new ArrayList<>(callSites.values());
      if (sorted.size() > 1) {
        sorted.sort(Comparator.comparing(CallSite::oldest).reversed());
      }
      return new Method(
          method,
          Math.max(calls, pending),
          pending,
          passedOn,
          Duration.ofNanos(oldestNanos),
          sorted);
    }
  }
}
