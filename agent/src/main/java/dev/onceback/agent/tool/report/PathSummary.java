package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.ReportFormatting.number;

import dev.onceback.internal.system.Log;
import java.io.PrintWriter;
import java.util.Objects;

/** The findings of {@code check} for a terminal or a build log, each with its path. */
final class PathSummary {
  private final MergedReport report;
  private final PathReport paths;
  private final PrintWriter out;

  PathSummary(MergedReport report, PathReport paths, PrintWriter out) {
    this.report = report;
    this.paths = paths;
    this.out = out;
  }

  void print() {
    for (MergedFinding merged : report.findings()) {
      if (!merged.isInBaseline()) {
        finding(Objects.requireNonNull(merged.path()));
      }
    }
    if (!report.staleEntries().isEmpty()) {
      line("In the baseline, but no longer found: " + number(report.staleEntries().size()));
      report.staleEntries().forEach(entry -> line("  " + entry));
      line("");
    }
    line(report.headline() + ". " + paths.coverage());
    paths.limits().forEach(this::line);
  }

  private void finding(PathFinding finding) {
    String source = finding.source().isEmpty() ? "" : " in " + finding.source();
    line(finding.kind().label() + ": " + finding.method() + source);
    int width = finding.path().stream().mapToInt(step -> step.place().length()).max().orElse(0);
    for (PathFinding.Line step : finding.path()) {
      String padding = " ".repeat(width - step.place().length() + 2);
      line((step.isKey() ? "  -> " : "     ") + step.place() + padding + step.text());
    }
    line("  " + finding.advice());
    if (!finding.guard().isEmpty()) {
      line("  To guard it, give the agent: " + finding.guard());
    }
    line("");
  }

  /** Whatever a class file holds, it cannot break the line or drive the terminal. */
  private void line(String text) {
    out.println(Log.escape(text));
  }
}
