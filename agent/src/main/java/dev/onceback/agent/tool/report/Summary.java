package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.ReportFormatting.number;

import dev.onceback.agent.core.report.ReportedEvent;
import dev.onceback.agent.core.report.ReportedFinding;
import dev.onceback.internal.system.Log;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;

/** A merged report for a terminal or a build log. */
final class Summary {
  private static final int MOST_PER_KIND = 20;
  private static final String INDENT = countColumn("");

  private final MergedReport report;
  private final PrintWriter out;

  Summary(MergedReport report, PrintWriter out) {
    this.report = report;
    this.out = out;
  }

  void print() {
    line(report.headline() + ".");
    Map<String, Long> totals = report.totals();
    report
        .findingsByKind()
        .forEach((kind, findings) -> kind(kind, totals.getOrDefault(kind, 0L), findings));
    if (!report.limits().isEmpty()) {
      line("");
      report.limits().forEach(limit -> line("Limit reached: " + limit));
    }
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
    line(countColumn(number(finding.count())) + example.method() + source);
    event("called at ", example.call());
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
