package dev.onceback.junit;

import static java.util.stream.Collectors.toMap;

import dev.onceback.internal.call.Census;
import dev.onceback.internal.finding.Occurrence;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The unsettled calls and the findings that no scope has taken yet. */
final class FindingCollector {
  /** A thread that waits or ends, and a future that is cancelled, tell nobody. */
  private static final long POLL_NANOS = 2_000_000;

  /** A thread that ran a callback, and so may be about to run it again. */
  private record Completer(Thread thread, CallOwner owner) {}

  private final Set<ObservedCall> unsettled = new LinkedHashSet<>();
  private final Set<Completer> completers = new HashSet<>();
  private final Map<AttributedFinding.Key, AttributedFinding> findings = new LinkedHashMap<>();

  synchronized void expectCompletion(ObservedCall call) {
    unsettled.add(call);
  }

  synchronized void settled(ObservedCall call) {
    unsettled.remove(call);
  }

  synchronized void calledBackOn(Thread thread, CallOwner owner) {
    completers.add(new Completer(thread, owner));
  }

  synchronized void add(CallOwner owner, Occurrence occurrence) {
    AttributedFinding finding = new AttributedFinding(owner, occurrence, 1);
    findings.merge(finding.key(), finding, AttributedFinding::plus);
  }

  /** Waits out what is in flight, closes the scope, and returns the findings that fail it. */
  synchronized List<AttributedFinding> close(TestScope scope) {
    awaitIdle(scope);
    boolean expectsLoss = scope.awaited().contains(FindingKind.NEVER_CALLED);
    List<ObservedCall> owed = new ArrayList<>();
    for (ObservedCall call : List.copyOf(unsettled)) {
      if (owns(scope, call.owner) || (expectsLoss && isSoleCandidate(scope, call.owner))) {
        unsettled.remove(call);
        if (call.isOwed()) {
          owed.add(call);
        }
      }
    }
    if (!owed.isEmpty()) {
      Map<String, Census.Method> figures =
          Census.take().stream().collect(toMap(Census.Method::method, method -> method));
      owed.forEach(call -> call.reportOwed(scope, figures));
    }
    completers.removeIf(completer -> owns(scope, completer.owner()));
    List<AttributedFinding> failing = new ArrayList<>();
    for (AttributedFinding finding : List.copyOf(findings.values())) {
      if (owns(scope, finding.owner())) {
        findings.remove(finding.key());
        scope.saw(finding.kind());
        if (!finding.isTolerated() && !scope.expectations.tolerated().contains(finding.kind())) {
          failing.add(finding);
        }
      }
    }
    claimExpected(scope);
    scope.close();
    return failing;
  }

  /** A test that expects a finding, and was alone when one occurred, is given it. */
  private void claimExpected(TestScope scope) {
    for (AttributedFinding finding : List.copyOf(findings.values())) {
      if (isSoleCandidate(scope, finding.owner()) && scope.awaited().contains(finding.kind())) {
        findings.remove(finding.key());
        scope.saw(finding.kind());
      }
    }
  }

  private void awaitIdle(TestScope scope) {
    long deadline = System.nanoTime() + scope.settings.grace().toNanos();
    boolean interrupted = false;
    while (!isIdle(scope) && deadline - System.nanoTime() > 0) {
      try {
        TimeUnit.NANOSECONDS.timedWait(this, POLL_NANOS);
      } catch (InterruptedException e) {
        // A test may leave the flag set, and its callbacks still get their time.
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean isIdle(TestScope scope) {
    if (unsettled.stream().anyMatch(call -> mayOwn(scope, call.owner) && !call.isAbandoned())) {
      return false;
    }
    completers.removeIf(
        each -> mayOwn(scope, each.owner()) && !ThreadActivity.isComputing(each.thread()));
    if (completers.stream().anyMatch(each -> mayOwn(scope, each.owner()))) {
      return false;
    }
    Set<FindingKind> awaited = scope.awaited();
    for (AttributedFinding finding : findings.values()) {
      CallOwner owner = finding.owner();
      if (mayOwn(scope, owner) && !owns(scope, owner) && !finding.isTolerated()) {
        return false; // Its thread may be of a pool that the test has just shut down.
      }
      if (owns(scope, owner) || isSoleCandidate(scope, owner)) {
        awaited.remove(finding.kind());
      }
    }
    return awaited.isEmpty();
  }

  /** A thread that a test started, and that has ended by the time the test does, was its own. */
  private static boolean owns(TestScope scope, CallOwner owner) {
    return scope.isResponsibleFor(owner.scope())
        || (owner instanceof CallOwner.Ambiguous ambiguous
            && ambiguous.isOnThreadOf(scope)
            && !ambiguous.thread().isAlive());
  }

  private static boolean mayOwn(TestScope scope, CallOwner owner) {
    return scope.isResponsibleFor(owner.scope())
        || (owner instanceof CallOwner.Ambiguous ambiguous && ambiguous.isOnThreadOf(scope));
  }

  private static boolean isSoleCandidate(TestScope scope, CallOwner owner) {
    return owner instanceof CallOwner.Ambiguous ambiguous
        && ambiguous.candidates().equals(List.of(scope));
  }
}
