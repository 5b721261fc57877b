package dev.onceback.agent.jvm.report;

import dev.onceback.agent.core.report.GuardedMethod;
import dev.onceback.agent.core.report.PatternResults;
import dev.onceback.agent.core.report.Report;
import dev.onceback.agent.core.report.ReportedFinding;
import dev.onceback.agent.core.report.SkippedMethod;
import dev.onceback.internal.call.Census;
import dev.onceback.internal.finding.Finding;
import dev.onceback.internal.finding.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Gathers this JVM's report. It runs at every exit, so it links no lambda. */
final class Snapshot {
  private Snapshot() {}

  static Report take(List<LoadRecord> records, boolean last) {
    List<ReportedFinding> findings = new ArrayList<>();
    for (Finding finding : Findings.snapshot()) {
      findings.add(ReportedFinding.of(finding));
    }
    Set<String> limits = new TreeSet<>(Findings.capsReached());
    Map<String, SkippedMethod> skipped = new TreeMap<>();
    Map<String, String> unused = new TreeMap<>();
    Set<String> used = new TreeSet<>();
    for (LoadRecord record : records) {
      limits.addAll(record.limits());
      for (SkippedMethod method : record.skipped()) {
        skipped.put(method.method(), method);
      }
      PatternResults patterns = record.patterns(last);
      unused.putAll(patterns.unused());
      used.addAll(Objects.requireNonNullElse(patterns.used(), List.of()));
    }
    unused.keySet().removeAll(used);
    List<GuardedMethod> methods = new ArrayList<>();
    for (Census.Method method : Census.take()) {
      methods.add(
          new GuardedMethod(method.method(), method.calls(), method.pending(), method.passedOn()));
    }
    return new Report(
        findings,
        List.copyOf(limits),
        methods,
        List.copyOf(skipped.values()),
        new PatternResults(unused, List.copyOf(used)),
        findings.isEmpty() ? "" : MainClass.NAME,
        false);
  }
}
