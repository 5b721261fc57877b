package dev.onceback.agent.tool.paths;

import java.util.List;
import java.util.stream.Stream;

/**
 * All the ways in which a method can end, in one context.
 *
 * @param completesInHandler whether it completes the callback where only an exception leads
 */
record MethodSummary(List<Route> routes, boolean completesInHandler) {
  Stream<Ending> returns() {
    return routes.stream().map(Route::ending).filter(Ending::returns);
  }

  /**
   * If only some paths take the callback, the result may be how a caller tells them apart, as when
   * a helper fails it and returns null. So nothing can be said for a test of an unknown result.
   */
  List<Route> routesForCaller() {
    if (returns().map(Ending::tally).distinct().count() < 2) {
      return routes;
    }
    return routes.stream()
        .map(route ->
            route.ending().value() instanceof Value.Unknown result
                ? route.returning(result.atMost(Feasibility.DOUBTFUL))
                : route)
        .toList();
  }

  /** Whether some path completes or forwards the callback. */
  boolean completes() {
    return returns().anyMatch(ending -> ending.tally().isSpent());
  }

  boolean ignoresCallback() {
    return routes.stream().allMatch(route -> route.ending().tally() == Tally.OWED);
  }

  /** Whether it uses the callback, and only to report a failure. Success is then its caller's. */
  boolean onlyFails() {
    return !ignoresCallback() && routes.stream().allMatch(Route::onlyFails);
  }
}
