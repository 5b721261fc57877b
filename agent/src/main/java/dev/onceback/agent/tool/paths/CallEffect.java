package dev.onceback.agent.tool.paths;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a call does.
 *
 * @param routes the ways in which it ends
 * @param faults second completions that it makes possible, in a carrier or in a later round
 */
record CallEffect(Basis basis, List<Route> routes, List<Route> faults) {
  /** What an effect is known from, which decides what the call may throw besides. */
  enum Basis {
    /** The call is a completion. */
    COMPLETION,
    /** The callee's code was followed, so its routes include what it throws. */
    CODE,
    SIGNATURE
  }

  static CallEffect of(Route route) {
    return of(Basis.SIGNATURE, List.of(route));
  }

  static CallEffect of(Basis basis, List<Route> routes) {
    return new CallEffect(basis, routes, List.of());
  }

  CallEffect withFaults(List<Route> more) {
    return new CallEffect(basis, routes, Stream.concat(faults.stream(), more.stream()).toList());
  }

  /** The same with another result. */
  CallEffect returning(Value value) {
    return new CallEffect(
        basis, routes.stream().map(route -> route.returning(value)).toList(), faults);
  }
}
