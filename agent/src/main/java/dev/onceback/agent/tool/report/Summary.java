package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.ReportFormatting.counted;
import static dev.onceback.agent.tool.report.ReportFormatting.number;

import dev.onceback.agent.core.report.ReportedEvent;
import dev.onceback.agent.core.report.ReportedFinding;
import dev.onceback.agent.core.report.SkippedMethod;
import dev.onceback.internal.system.Log;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A merged report for a terminal or a build log. */
final class Summary {
  private static final int MOST_PER_KIND = 20;
  private static final int MOST_METHODS = 10;
  private static final String INDENT = countColumn("");

  private final MergedReport report;
  private final PrintWriter out;

  Summary(MergedReport report, PrintWriter out) {
    this.report = report;
    this.out = out;
  }

  /** One line of coverage and any doubts about it, then the findings, then the lists of methods. */
  void print() {
    coverage(report.coverage());
    line("");
    line(report.headline() + ".");
    Map<String, Long> totals = report.totals();
    report
        .findingsByKind()
        .forEach((kind, findings) -> kind(kind, totals.getOrDefault(kind, 0L), findings));
    if (!report.staleEntries().isEmpty()) {
      line("");
      line("In the baseline, but no longer found: " + number(report.staleEntries().size()));
      report.staleEntries().forEach(entry -> line("  " + entry));
    }
    methods(report.coverage());
    if (!report.limits().isEmpty()) {
      line("");
      report.limits().forEach(limit -> line("Limit reached: " + limit));
    }
  }

  private void coverage(MergedCoverage coverage) {
    if (coverage.isKnown()) {
      line("Watched: " + coverage.headline() + ".");
    }
    if (!coverage.caveat().isEmpty()) {
      line(coverage.caveat());
    }
    report.unusedPatterns().values().forEach(hint -> line("Unused pattern: " + hint));
    if (report.hasStaleReports()) {
      line("Out of date: " + report.staleReports());
    }
  }

  private void methods(MergedCoverage coverage) {
    methods(
        "With calls pending",
        coverage.withPendingCalls(),
        method -> line("  " + method.method() + ": " + ReportFormatting.calls(method)));
    methods("Guarded, but never ran", coverage.neverRan(), method -> line("  " + method.method()));
    methods("Skipped", coverage.skipped(), this::skipped);
  }

  private <T> void methods(String title, List<T> methods, Consumer<T> print) {
    if (!methods.isEmpty()) {
      line("");
      line(title + ": " + counted(methods.size(), "method"));
      methods.stream().limit(MOST_METHODS).forEach(print);
    }
    if (methods.size() > MOST_METHODS) {
      line("  and " + number(methods.size() - MOST_METHODS) + " more; see --html");
    }
  }

  private void skipped(SkippedMethod method) {
    line("  " + method.method());
    String remedy = method.option().isEmpty() ? "" : " To take it: " + method.option();
    line("    " + ReportFormatting.reason(method) + remedy);
  }

  private void kind(String kind, long total, List<MergedFinding> findings) {
    line("");
    line(kind + ": " + number(total));
    findings.stream().limit(MOST_PER_KIND).forEach(this::finding);
    if (findings.size() > MOST_PER_KIND) {
      line(INDENT + "and " + number(findings.size() - MOST_PER_KIND) + " more; see --html");
    }
  }

  private void finding(MergedFinding finding) {
    ReportedFinding example = finding.example();
    String source = finding.sources().isEmpty() ? "" : " in " + finding.sources();
    line(
        countColumn(number(finding.count()))
            + example.method()
            + source
            + (finding.isInBaseline() ? " (in the baseline)" : ""));
    event("called at ", example.call());
    if (!finding.calledFrom().equals(example.callSite())) {
      line(INDENT + "     from " + finding.calledFrom());
    }
    event("first at  ", example.first());
    event("second at ", example.second());
    if (!example.detail().isEmpty()) {
      line(INDENT + example.detail());
    }
    if (report.reports() > 1) {
      line(INDENT + "Seen in " + finding.files() + ".");
    }
  }

  private void event(String title, ReportedEvent event) {
    if (!event.frames().isEmpty()) {
      String outcome = event.outcome().isEmpty() ? "" : ": " + event.outcome();
      line(INDENT + title + event.frames().get(0) + outcome);
    }
  }

  private static String countColumn(String count) {
    return "%11s  ".formatted(count);
  }

  /** Whatever a report holds, it cannot break the line or drive the terminal. */
  private void line(String text) {
    out.println(Log.escape(text));
  }
}
