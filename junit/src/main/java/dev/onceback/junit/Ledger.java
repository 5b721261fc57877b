package dev.onceback.junit;

import dev.onceback.internal.finding.Occurrence;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The unsettled calls and the findings that no scope has answered for yet. */
final class Ledger {
  /** A thread that waits or ends, and a future that is cancelled, tell nobody. */
  private static final long POLL_NANOS = 2_000_000;

  /** A thread that ran a callback, and so may be about to run it again. */
  private record Completer(Thread thread, Origin origin) {}

  private final Set<FollowedCall> unsettled = new LinkedHashSet<>();
  private final Set<Completer> completers = new HashSet<>();
  private final Map<Charge.Key, Charge> charges = new LinkedHashMap<>();

  synchronized void awaits(FollowedCall call) {
    unsettled.add(call);
  }

  synchronized void settled(FollowedCall call) {
    unsettled.remove(call);
  }

  synchronized void calledBackOn(Thread thread, Origin origin) {
    completers.add(new Completer(thread, origin));
  }

  synchronized void charge(Origin origin, Occurrence story) {
    Charge charge = new Charge(origin, story, 1);
    charges.merge(charge.key(), charge, Charge::plus);
  }

  /** Waits out what is in flight, closes the scope, and returns the charges that fail it. */
  synchronized List<Charge> close(Scope scope) {
    awaitRest(scope);
    boolean expectsLoss = scope.awaited().contains(FindingKind.NEVER_CALLED);
    for (FollowedCall call : List.copyOf(unsettled)) {
      if (owns(scope, call.origin) || (expectsLoss && isSoleSuspect(scope, call.origin))) {
        unsettled.remove(call);
        call.writeOff(scope);
      }
    }
    completers.removeIf(completer -> owns(scope, completer.origin()));
    List<Charge> failing = new ArrayList<>();
    for (Charge charge : List.copyOf(charges.values())) {
      if (owns(scope, charge.origin())) {
        charges.remove(charge.key());
        scope.saw(charge.kind());
        if (!charge.origin().tolerates(charge.kind())
            && !scope.terms.tolerated().contains(charge.kind())) {
          failing.add(charge);
        }
      }
    }
    claimExpected(scope);
    scope.close();
    return failing;
  }

  /** A test that expects a finding, and was alone when one occurred, is taken at its word. */
  private void claimExpected(Scope scope) {
    for (Charge charge : List.copyOf(charges.values())) {
      if (isSoleSuspect(scope, charge.origin()) && scope.awaited().contains(charge.kind())) {
        charges.remove(charge.key());
        scope.saw(charge.kind());
      }
    }
  }

  private void awaitRest(Scope scope) {
    long deadline = System.nanoTime() + scope.settings.grace().toNanos();
    boolean interrupted = false;
    while (!isAtRest(scope) && deadline - System.nanoTime() > 0) {
      try {
        TimeUnit.NANOSECONDS.timedWait(this, POLL_NANOS);
      } catch (InterruptedException e) {
        interrupted =
            true; // A test may leave the flag set, and its callbacks still get their time.
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean isAtRest(Scope scope) {
    if (unsettled.stream().anyMatch(call -> mayOwn(scope, call.origin) && !call.isAbandoned())) {
      return false;
    }
    completers.removeIf(
        each -> mayOwn(scope, each.origin()) && !Activity.isComputing(each.thread()));
    if (completers.stream().anyMatch(each -> mayOwn(scope, each.origin()))) {
      return false;
    }
    Set<FindingKind> awaited = scope.awaited();
    for (Charge charge : charges.values()) {
      Origin origin = charge.origin();
      if (mayOwn(scope, origin) && !owns(scope, origin) && !origin.tolerates(charge.kind())) {
        return false; // Its thread may be of a pool that the test has just shut down.
      }
      if (owns(scope, origin) || isSoleSuspect(scope, origin)) {
        awaited.remove(charge.kind());
      }
    }
    return awaited.isEmpty();
  }

  /** A thread that a test started, and that has ended by the time the test does, was its own. */
  private static boolean owns(Scope scope, Origin origin) {
    return scope.answersFor(origin.scope())
        || (origin instanceof Origin.Doubtful doubt
            && doubt.isOnThreadOf(scope)
            && !doubt.thread().isAlive());
  }

  private static boolean mayOwn(Scope scope, Origin origin) {
    return scope.answersFor(origin.scope())
        || (origin instanceof Origin.Doubtful doubt && doubt.isOnThreadOf(scope));
  }

  private static boolean isSoleSuspect(Scope scope, Origin origin) {
    return origin instanceof Origin.Doubtful doubt && doubt.suspects().equals(List.of(scope));
  }
}
