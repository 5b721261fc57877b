package dev.onceback.agent.tool.paths;

import java.util.List;

/** An ending, how surely a run can be steered to it, and one path that leads there. */
record Route(Ending ending, Feasibility feasibility, List<Step> steps) {
  static Route to(Ending ending, Step... steps) {
    return new Route(ending, Feasibility.FREE, List.of(steps));
  }

  Route with(Ending other) {
    return new Route(other, feasibility, steps);
  }

  /** The same with another result, if it returns. */
  Route returning(Value value) {
    return ending.returns() ? with(ending.with(value)) : this;
  }

  Route after(List<Step> earlier) {
    return new Route(ending, feasibility, Step.join(earlier, steps));
  }

  Route atMost(Feasibility limit) {
    return new Route(ending, feasibility.and(limit), steps);
  }

  /** Whether it shows a second completion surely enough to be reported. */
  boolean completesTwice() {
    return ending.equals(Ending.TWICE) && feasibility.isAtLeast(Feasibility.PLAUSIBLE);
  }
}
