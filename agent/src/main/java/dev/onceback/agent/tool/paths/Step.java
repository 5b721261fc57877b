package dev.onceback.agent.tool.paths;

import java.util.List;
import java.util.stream.Stream;

/**
 * Something that happens on a path, and is worth telling. {@link Narration} puts it into words.
 *
 * @param index the instruction at which it happens
 * @param detail the arm of a branch, the type that is caught or thrown, or the method that is
 *     called
 */
record Step(Kind kind, MethodCode code, int index, String detail) {
  enum Kind {
    BRANCHES,
    /** A call throws, or the method itself does. */
    THROWS,
    CATCHES,
    /** The path goes on in a method that is given the callback. */
    ENTERS,
    /** The path goes on in a lambda or an anonymous class. */
    RUNS_CARRIER,
    COMPLETES,
    FORWARDS,
    STORES,
    /** A future fails, so a carrier that waits for its success does not run. */
    SKIPS_CARRIER,
    /** A loop comes round again. */
    REPEATS,
    /** A method returns, and the callback is still owed. */
    RETURNS
  }

  boolean isUse() {
    return kind == Kind.COMPLETES || kind == Kind.FORWARDS || kind == Kind.STORES;
  }

  static List<Step> join(List<Step> first, List<Step> second) {
    return first.isEmpty() ? second : Stream.concat(first.stream(), second.stream()).toList();
  }
}
