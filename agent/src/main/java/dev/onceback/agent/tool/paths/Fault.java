package dev.onceback.agent.tool.paths;

import dev.onceback.internal.finding.Kind;
import java.util.List;
import java.util.stream.Stream;

/** A path on which a callback is completed twice, or never. */
public final class Fault {
  private final Route route;
  private final boolean onEveryPath;

  /**
   * One step of the path.
   *
   * @param file the name of the source file; empty if the class does not say
   * @param line 0 if the class does not say
   * @param isKey whether it is a completion, or the exit that has none
   */
  public record Place(Declaration method, String file, int line, String text, boolean isKey) {}

  Fault(Route route, boolean onEveryPath) {
    this.route = route;
    this.onEveryPath = onEveryPath;
  }

  public Kind kind() {
    return route.ending().equals(Ending.TWICE) ? Kind.CALLED_TWICE : Kind.NEVER_CALLED;
  }

  /** The helpers that were given a lost callback, the innermost first. */
  public List<Declaration> skippedBy() {
    return route.ending().skippedBy();
  }

  /** Whether no path at all completes the callback or hands it on. */
  public boolean isOnEveryPath() {
    return onEveryPath;
  }

  public int length() {
    return route.steps().size();
  }

  /** The path, up to the second completion, or to the exit at which a method loses the callback. */
  public List<Place> pathIn(Declaration culprit) {
    List<Step> steps = route.steps();
    return Narration.of(
        kind() == Kind.CALLED_TWICE ? steps : steps.subList(0, exitOf(culprit) + 1), kind());
  }

  /** A sentence that says what to look for. */
  public String advice() {
    if (kind() == Kind.CALLED_TWICE) {
      if (has(route.steps().stream(), Step.Kind.REPEATS)) {
        return "Each round of the loop can complete it. Look for a missing countdown or once-only flag.";
      }
      return has(route.steps().stream().dropWhile(step -> !step.isUse()), Step.Kind.THROWS)
          ? "Look for a try that goes on past the first completion."
          : "Look for a missing return or else after the first completion.";
    }
    if (onEveryPath) {
      return "The callback is never used. Look for a call that should have been given it.";
    }
    if (has(route.steps().stream(), Step.Kind.SKIPS_CARRIER)) {
      return "Look for a missing exceptionally or whenComplete.";
    }
    return has(route.steps().stream(), Step.Kind.CATCHES)
        ? "Look for a catch that does not fail the callback."
        : "Look for a branch or an early return that does not complete the callback.";
  }

  /** The last carrier to run has lost it, if one has. Otherwise the culprit's own exit does. */
  private int exitOf(Declaration culprit) {
    List<Step> steps = route.steps();
    int exit = steps.size() - 1;
    for (int i = exit; i >= 0 && steps.get(i).kind() != Step.Kind.RUNS_CARRIER; i--) {
      Step step = steps.get(i);
      if (step.kind() == Step.Kind.RETURNS
          && (step.code().isOfCarrier() || step.code().declaration().equals(culprit))) {
        exit = i;
      }
    }
    return exit;
  }

  private static boolean has(Stream<Step> steps, Step.Kind kind) {
    return steps.anyMatch(step -> step.kind() == kind);
  }
}
