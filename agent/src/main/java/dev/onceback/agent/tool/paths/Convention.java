package dev.onceback.agent.tool.paths;

import java.util.List;
import java.util.stream.Stream;

/** What the implementations of a method do with its callback. */
public enum Convention {
  /** They complete it, whatever they return. */
  COMPLETES,
  /** They complete it if they return true, and otherwise leave it to the caller. */
  COMPLETES_IF_TRUE,
  COMPLETES_IF_FALSE,
  /** They keep it, or hand it to code that is not known. */
  KEEPS,
  /** They disagree, or there is no telling. */
  UNKNOWN;

  /** Whether the callback is the callee's to complete, if it returns this value. */
  boolean owesAfter(Value returned) {
    return this == COMPLETES
        || (this == COMPLETES_IF_TRUE && returned.equals(new Value.Constant(1)))
        || (this == COMPLETES_IF_FALSE && returned.equals(new Value.Constant(0)));
  }

  List<Route> routesOf(Invocation call) {
    return switch (this) {
      case COMPLETES -> List.of(call.forwards());
      case KEEPS -> List.of(call.stores());
      case UNKNOWN -> List.of(call.escapes());
      case COMPLETES_IF_TRUE, COMPLETES_IF_FALSE ->
          Stream.of(new Value.Constant(0), new Value.Constant(1))
              .map(value ->
                  owesAfter(value) ? call.forwards().returning(value) : call.ignores(value))
              .map(route ->
                  route.atMost(
                      call.tally().isSpent() ? Feasibility.DOUBTFUL : Feasibility.PLAUSIBLE))
              .toList();
    };
  }
}
