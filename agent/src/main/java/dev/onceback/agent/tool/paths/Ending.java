package dev.onceback.agent.tool.paths;

import java.util.List;
import java.util.stream.Stream;

/**
 * How a method, or one call, can end.
 *
 * @param value what is returned or thrown
 * @param skippedBy the helpers that were given the callback and left it owed, the innermost first
 */
record Ending(Exit exit, Value value, Tally tally, List<Declaration> skippedBy) {
  /** Nothing is followed past a second completion. */
  static final Ending TWICE =
      new Ending(Exit.TWICE, Value.Plain.NOTHING, Tally.COMPLETED, List.of());

  enum Exit {
    RETURN,
    THROW,
    TWICE
  }

  static Ending returning(Value value, Tally tally) {
    return new Ending(Exit.RETURN, value, tally, List.of());
  }

  boolean returns() {
    return exit == Exit.RETURN;
  }

  /** Whether it returns, and nobody has the callback any more. */
  boolean leavesOwed() {
    return returns() && tally == Tally.OWED && !value.isTracked();
  }

  Ending with(Value other) {
    return new Ending(exit, other, tally, skippedBy);
  }

  Ending with(Tally other) {
    return new Ending(exit, value, other, other == Tally.OWED ? skippedBy : List.of());
  }

  Ending alsoSkippedBy(List<Declaration> helpers) {
    return tally != Tally.OWED || helpers.isEmpty()
        ? this
        : new Ending(
            exit,
            value,
            tally,
            Stream.concat(skippedBy.stream(), helpers.stream()).distinct().toList());
  }
}
