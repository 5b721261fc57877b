package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.ReportFormatting.counted;
import static dev.onceback.agent.tool.report.ReportFormatting.indexOrEnd;
import static dev.onceback.agent.tool.report.ReportFormatting.number;
import static dev.onceback.agent.tool.report.ReportFormatting.startOfClassName;
import static dev.onceback.agent.tool.report.ReportFormatting.withoutPackages;

import dev.onceback.agent.core.report.GuardedMethod;
import dev.onceback.agent.core.report.SkippedMethod;
import java.io.IOException;
import java.util.List;

/** The start of the {@link Page}: what was watched, and what was not. */
final class PageCoverage {
  private interface Item<T> {
    void write(T item) throws IOException;
  }

  private final MergedReport report;
  private final HtmlWriter html;

  PageCoverage(MergedReport report, HtmlWriter html) {
    this.report = report;
    this.html = html;
  }

  void write() throws IOException {
    MergedCoverage coverage = report.coverage();
    html.add("<section id=\"coverage\">\n<h2>Watched</h2>\n");
    if (coverage.isKnown()) {
      html.add("<div class=\"card\">\n<div class=\"figures\">\n");
      figure(coverage.guarded(), "method guarded", "methods guarded");
      figure(coverage.called().size(), "method called", "methods called");
      figure(coverage.calls(), "call", "calls");
      figure(coverage.pending(), "pending", "pending");
      html.add("</div>\n");
      list("pending", "With calls pending", coverage.withPendingCalls(), this::counts);
      list("called", "Called", coverage.called(), this::counts);
      list("never-ran", "Guarded, but never ran", coverage.neverRan(), each -> name(each.method()));
      list("skipped", "Skipped", coverage.skipped(), this::skipped);
      html.add("</div>\n");
    }
    if (!coverage.caveat().isEmpty()) {
      html.add("<p class=\"notice\">{}</p>\n", coverage.caveat());
    }
    for (String hint : report.unusedPatterns().values()) {
      html.add("<p class=\"notice\"><b>Unused pattern.</b> {}</p>\n", hint);
    }
    if (report.hasStaleReports()) {
      html.add("<p class=\"notice\"><b>Out of date.</b> {}</p>\n", report.staleReports());
    }
    html.add("</section>\n");
  }

  private void figure(long count, String one, String many) throws IOException {
    html.add("<p><b>{}</b> {}</p>\n", number(count), count == 1 ? one : many);
  }

  private <T> void list(String id, String title, List<T> items, Item<T> item) throws IOException {
    if (items.isEmpty()) {
      return;
    }
    html.add(
        "<details id=\"{}\"><summary>{} <span>{}</span></summary>\n<ul>\n",
        id,
        title,
        counted(items.size(), "method"));
    for (T each : items.subList(0, Math.min(items.size(), Page.MOST_LISTED))) {
      html.add("<li>");
      item.write(each);
      html.add("</li>\n");
    }
    if (items.size() > Page.MOST_LISTED) {
      html.add("<li>and {} more</li>\n", number(items.size() - Page.MOST_LISTED));
    }
    html.add("</ul>\n</details>\n");
  }

  private void counts(GuardedMethod method) throws IOException {
    name(method.method());
    html.add(" <span class=\"number\">{}</span>", ReportFormatting.calls(method));
  }

  private void skipped(SkippedMethod method) throws IOException {
    name(method.method());
    html.add(" <p>{}", ReportFormatting.reason(method));
    if (!method.option().isEmpty()) {
      html.add(" To take it: <code class=\"option\">{}</code>", method.option());
    }
    html.add("</p>");
  }

  private void name(String method) throws IOException {
    int name = startOfClassName(method);
    int parameters = indexOrEnd(method, '(', name);
    html.add(
        "<code title=\"{}\">{}<wbr><b>{}</b><wbr>{}</code>",
        method,
        method.substring(0, name),
        method.substring(name, parameters),
        withoutPackages(method.substring(parameters)));
  }
}
