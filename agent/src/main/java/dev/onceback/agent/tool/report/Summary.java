package dev.onceback.agent.tool.report;

import static java.util.stream.Collectors.groupingBy;

import dev.onceback.agent.core.report.ReportedEvent;
import dev.onceback.agent.core.report.ReportedFinding;
import dev.onceback.internal.system.Log;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;

/** A merged report for a terminal or a build log. */
final class Summary {
  private static final int MOST_PER_KIND = 20;
  private static final int COUNT_WIDTH = 11;
  private static final String INDENT = " ".repeat(COUNT_WIDTH + 2);

  private final PrintWriter out;
  private final boolean severalReports;

  private Summary(PrintWriter out, boolean severalReports) {
    this.out = out;
    this.severalReports = severalReports;
  }

  static void print(MergedReport report, PrintWriter out) {
    Summary summary = new Summary(out, report.reports() > 1);
    summary.line(report.headline() + ".");
    Map<String, List<MergedFinding>> byKind =
        report.findings().stream().collect(groupingBy(fold -> fold.story().kind()));
    report
        .totals()
        .forEach((kind, total) -> summary.kind(kind, total, byKind.getOrDefault(kind, List.of())));
    if (!report.limits().isEmpty()) {
      summary.line("");
      report.limits().forEach(limit -> summary.line("Limit reached: " + limit));
    }
  }

  private void kind(String kind, long total, List<MergedFinding> folds) {
    line("");
    line(kind + ": " + ReportFormatting.number(total));
    folds.stream().limit(MOST_PER_KIND).forEach(this::finding);
    if (folds.size() > MOST_PER_KIND) {
      line(
          INDENT
              + "and "
              + ReportFormatting.number(folds.size() - MOST_PER_KIND)
              + " more; see --html");
    }
  }

  private void finding(MergedFinding fold) {
    ReportedFinding story = fold.story();
    String count = ReportFormatting.number(fold.count());
    String padding = " ".repeat(Math.max(0, COUNT_WIDTH - count.length()));
    String source = fold.sources().isEmpty() ? "" : " in " + fold.sources();
    line(padding + count + "  " + story.method() + source);
    step("called at ", story.call());
    step("first at  ", story.first());
    step("second at ", story.second());
    if (!story.detail().isEmpty()) {
      line(INDENT + story.detail());
    }
    if (severalReports) {
      line(INDENT + "Seen in " + fold.files() + ".");
    }
  }

  private void step(String title, ReportedEvent step) {
    if (!step.frames().isEmpty()) {
      String outcome = step.outcome().isEmpty() ? "" : ": " + step.outcome();
      line(INDENT + title + step.frames().get(0) + outcome);
    }
  }

  /** Whatever a report holds, it cannot break the line or drive the terminal. */
  private void line(String text) {
    out.println(Log.escape(text));
  }
}
