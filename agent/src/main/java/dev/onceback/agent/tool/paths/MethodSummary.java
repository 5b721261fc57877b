package dev.onceback.agent.tool.paths;

import java.util.List;
import java.util.stream.Stream;

/**
 * All the ways in which a method can end, in one context.
 *
 * @param completesInHandler whether it completes the callback where only an exception leads
 * @param usesOutsideHandlers whether it does anything with the callback elsewhere
 */
record MethodSummary(List<Route> routes, boolean completesInHandler, boolean usesOutsideHandlers) {
  Stream<Ending> returns() {
    return routes.stream().map(Route::ending).filter(Ending::returns);
  }

  boolean ignoresCallback() {
    return routes.stream().allMatch(route -> route.ending().tally() == Tally.OWED);
  }

  /** Whether it uses the callback, and only to report a failure. Success is then its caller's. */
  boolean onlyFails(Contract contract) {
    List<Route> uses =
        routes.stream().filter(route -> route.ending().tally() != Tally.OWED).toList();
    return !uses.isEmpty()
        && uses.stream()
            .allMatch(
                route ->
                    route.ending().tally() != Tally.HANDED_OFF
                        && (!usesOutsideHandlers
                            || route.steps().stream()
                                .noneMatch(step -> maySucceed(step, contract))));
  }

  private static boolean maySucceed(Step step, Contract contract) {
    String method = step.detail().substring(step.detail().lastIndexOf('.') + 1) + "(";
    return step.kind() == Step.Kind.FORWARDS
        || (step.kind() == Step.Kind.COMPLETES
            && contract.failures().stream().noneMatch(failure -> failure.startsWith(method)));
  }
}
