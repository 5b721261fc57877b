package dev.onceback.agent.tool.paths;

import java.util.List;

/**
 * An ending, how surely a run can be steered to it, and one path that leads there.
 *
 * @param onlyFails whether the code that it runs through never uses the callback but to fail it
 */
record Route(Ending ending, Feasibility feasibility, List<Step> steps, boolean onlyFails) {
  static Route to(Ending ending, Step... steps) {
    return new Route(ending, Feasibility.FREE, List.of(steps), false);
  }

  Route with(Ending other) {
    return new Route(other, feasibility, steps, onlyFails);
  }

  /** The same with another result, if it returns. */
  Route returning(Value value) {
    return ending.returns() ? with(ending.with(value)) : this;
  }

  Route after(List<Step> earlier) {
    return new Route(ending, feasibility, Step.join(earlier, steps), onlyFails);
  }

  Route atMost(Feasibility limit) {
    return new Route(ending, feasibility.and(limit), steps, onlyFails);
  }

  Route onlyFailing(boolean only) {
    return new Route(ending, feasibility, steps, only);
  }

  /** Whether it is free, and starts work that completes the callback. */
  boolean completesLater() {
    return ending.returns()
        && ending.tally() != Tally.COMPLETED
        && feasibility == Feasibility.FREE
        && steps.stream()
            .anyMatch(
                step -> step.kind() == Step.Kind.COMPLETES || step.kind() == Step.Kind.FORWARDS);
  }

  /** The fault of taking it in two rounds of a loop. */
  Route repeatedAt(Invocation call) {
    return with(Ending.TWICE).after(Step.join(steps, List.of(call.step(Step.Kind.REPEATS))));
  }

  /** Whether it shows a second completion surely enough to be reported. */
  boolean completesTwice() {
    return ending.equals(Ending.TWICE) && feasibility.isAtLeast(Feasibility.PLAUSIBLE);
  }
}
