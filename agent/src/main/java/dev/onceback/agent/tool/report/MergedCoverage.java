package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.MergedFinding.sum;
import static dev.onceback.agent.tool.report.ReportFormatting.counted;
import static dev.onceback.agent.tool.report.ReportFormatting.number;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;

import dev.onceback.agent.core.report.GuardedMethod;
import dev.onceback.agent.core.report.Report;
import dev.onceback.agent.core.report.SkippedMethod;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** What any number of JVMs watched, so that a clean report can be told from an idle one. */
final class MergedCoverage {
  private final Map<String, GuardedMethod> methods = new HashMap<>();
  private final Map<String, SkippedMethod> skipped = new HashMap<>();
  private int known;
  private int unknown;

  void add(Report report) {
    if (report.methods() == null) {
      unknown++;
    } else {
      known++;
      report.methods().forEach(each -> methods.merge(each.method(), each, MergedCoverage::plus));
    }
    report.skipped().forEach(each -> skipped.putIfAbsent(each.method(), each));
  }

  private static GuardedMethod plus(GuardedMethod a, GuardedMethod b) {
    return new GuardedMethod(
        a.method(),
        sum(a.calls(), b.calls()),
        sum(a.pending(), b.pending()),
        a.passedOn() || b.passedOn());
  }

  /** Whether any report records it. */
  boolean isKnown() {
    return known > 0;
  }

  int guarded() {
    return methods.size();
  }

  long calls() {
    return total(GuardedMethod::calls);
  }

  long pending() {
    return total(GuardedMethod::pending);
  }

  @Nullable GuardedMethod of(String method) {
    return methods.get(method);
  }

  /** The busiest first. */
  List<GuardedMethod> called() {
    return select(GuardedMethod::ran, GuardedMethod::calls);
  }

  List<GuardedMethod> withPendingCalls() {
    return select(method -> method.pending() > 0, GuardedMethod::pending);
  }

  List<GuardedMethod> neverRan() {
    return select(method -> !method.ran(), GuardedMethod::calls);
  }

  /** Those that no JVM guarded. */
  List<SkippedMethod> skipped() {
    return skipped.values().stream()
        .filter(each -> !methods.containsKey(each.method()))
        .sorted(comparing(SkippedMethod::method))
        .toList();
  }

  /** {@code 12 methods guarded, 9 called, 1,204 calls, 1 pending}. */
  String headline() {
    return "%s guarded, %s called, %s, %s pending"
        .formatted(
            counted(guarded(), "method"),
            number(called().size()),
            counted(calls(), "call"),
            number(pending()));
  }

  /** A sentence on why the absence of findings may mean little; empty if there is no reason. */
  String caveat() {
    if (known == 0) {
      return "Coverage is unknown: %s not record it."
          .formatted(unknown == 1 ? "the report does" : "the reports do");
    }
    if (unknown > 0) {
      return "Coverage is unknown for %s of %s."
          .formatted(number(unknown), counted(known + (long) unknown, "report"));
    }
    if (methods.isEmpty()) {
      return "No method was guarded, so nothing was checked.";
    }
    return calls() == 0 ? "No guarded method was called, so nothing was checked." : "";
  }

  private long total(ToLongFunction<GuardedMethod> count) {
    return methods.values().stream().mapToLong(count).reduce(0, MergedFinding::sum);
  }

  private List<GuardedMethod> select(
      Predicate<GuardedMethod> chosen, ToLongFunction<GuardedMethod> largestFirst) {
    Comparator<GuardedMethod> order = comparingLong(largestFirst).reversed();
    return methods.values().stream()
        .filter(chosen)
        .sorted(order.thenComparing(GuardedMethod::method))
        .toList();
  }
}
