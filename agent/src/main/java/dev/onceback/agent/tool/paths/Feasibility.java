package dev.onceback.agent.tool.paths;

/** How sure it is that a run can be made to take an edge, the surest first. */
public enum Feasibility {
  /** It depends on the outside world alone: an argument, a field, a result or an exception. */
  FREE,
  /**
   * Some run takes it, but perhaps just when that is right: a countdown that is not yet at zero, a
   * loop that runs no times, a second test of one thing.
   */
  PLAUSIBLE,
  /** It may be ruled out by what came before it on the path. */
  DOUBTFUL;

  /** The less sure of the two. */
  Feasibility and(Feasibility other) {
    return compareTo(other) >= 0 ? this : other;
  }

  boolean isAtLeast(Feasibility other) {
    return compareTo(other) <= 0;
  }
}
