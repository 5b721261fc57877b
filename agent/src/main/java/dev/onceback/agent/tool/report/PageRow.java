package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.ReportFormatting.duration;
import static dev.onceback.agent.tool.report.ReportFormatting.indexOrEnd;
import static dev.onceback.agent.tool.report.ReportFormatting.number;
import static dev.onceback.agent.tool.report.ReportFormatting.startOfClassName;
import static dev.onceback.agent.tool.report.ReportFormatting.withoutPackages;

import dev.onceback.agent.core.report.GuardedMethod;
import dev.onceback.agent.core.report.ReportedEvent;
import dev.onceback.agent.core.report.ReportedFinding;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One finding on the {@link Page}: a line of the table, and beneath it the details. */
final class PageRow {
  private final HtmlWriter html;
  private final PageStack stacks;
  private final @Nullable GuardedMethod counts;
  private final MergedFinding finding;
  private final ReportedFinding example;

  PageRow(
      HtmlWriter html, PageStack stacks, MergedFinding finding, @Nullable GuardedMethod counts) {
    this.stacks = stacks;
    this.counts = counts;
    this.html = html;
    this.finding = finding;
    this.example = finding.example();
  }

  /** The first row starts open. */
  void write(int position) throws IOException {
    html.add(
        "<tbody id=\"finding-{}\" class=\"{}\" data-kind=\"{}\" data-count=\"{}\">\n",
        position,
        position == 1 ? "open" : "",
        example.kind(),
        finding.count());
    line(position == 1);
    html.add("<tr class=\"story\"><td colspan=\"4\">\n");
    PathFinding path = finding.path();
    if (path != null) {
      path(path);
    } else {
      html.add(
          "<p><b>{}</b> {} {}</p>\n",
          KindLabels.meaning(example.kind()),
          example.detail(),
          KindLabels.advice(example.kind()));
      events();
      exception();
    }
    facts();
    html.add("</td></tr>\n</tbody>\n");
  }

  private void line(boolean open) throws IOException {
    String method = example.method();
    int name = startOfClassName(method);
    int parameters = indexOrEnd(method, '(', name);
    PathFinding path = finding.path();
    String site = path != null ? path.fault().place() : finding.calledFrom();
    html.add(
        """
        <tr class="line">
        <td><span class="kind">{}</span> <span class="tag">{}</span></td>
        <th scope="row"><button type="button" aria-expanded="{}"><b>{}</b><wbr>{}</button></th>
        <td class="site" title="{}">{}</td>
        <td class="number">{}</td>
        </tr>
        """,
        example.kind(),
        finding.isInBaseline() ? "in the baseline" : "",
        open,
        method.substring(name, parameters),
        withoutPackages(method.substring(parameters)),
        site,
        site.isEmpty() ? "not traced" : site.substring(path != null ? 0 : startOfClassName(site)),
        number(finding.count()));
  }

  private void path(PathFinding path) throws IOException {
    html.add("<p><b>{}</b> {}</p>\n<ol class=\"path\">\n", path.meaning(), path.advice());
    for (PathFinding.Line step : path.path()) {
      html.add(
          "<li class=\"{}\"><code>{}</code> {}</li>\n",
          step.isKey() ? "key" : "",
          step.place(),
          step.text());
    }
    html.add("</ol>\n");
  }

  private void events() throws IOException {
    ReportedEvent call = example.call();
    ReportedEvent first = example.first();
    ReportedEvent second = example.second();
    if (!call.isKnown() && !first.isKnown() && !second.isKnown()) {
      return;
    }
    html.add("<div class=\"steps\">\n");
    event("Call", call, "");
    if (first.isKnown() || second.isKnown()) {
      event(second.isKnown() ? "First" : "Completion", first, elapsed(call, first, "the call"));
    }
    if (second.isKnown()) {
      event("Second", second, elapsed(first, second, "the first"));
    }
    html.add("</div>\n");
  }

  private void event(String title, ReportedEvent event, String when) throws IOException {
    html.add("<section><h3>{} <span>{}</span></h3>\n<div class=\"about\">", title, when);
    if (!event.thread().isEmpty()) {
      html.add("<p class=\"thread\">on thread <code>{}</code></p>\n", event.thread());
    }
    if (!event.outcome().isEmpty()) {
      html.add("<p class=\"outcome\">{}</p>\n", event.outcome());
    }
    html.add("</div>\n<div class=\"stack\">");
    if (event.frames().isEmpty()) {
      html.add("<p class=\"thread\">Not traced.</p>\n");
    }
    stacks.write(event.frames());
    html.add("</div></section>\n");
  }

  private void exception() throws IOException {
    if (!example.exception().isEmpty()) {
      html.add("<details class=\"exception\"><summary>The exception's stack trace</summary><pre>");
      for (String line : example.exception()) {
        html.add("{}\n", line);
      }
      html.add("</pre></details>\n");
    }
  }

  private void facts() throws IOException {
    html.add("<dl>\n<dt>Method</dt>\n<dd><code>{}</code></dd>\n", example.method());
    if (!finding.sources().isEmpty()) {
      fact("From", finding.sources());
    }
    if (counts != null) {
      fact("Watched", ReportFormatting.calls(counts));
    }
    PathFinding path = finding.path();
    if (path == null) {
      fact("Seen in", finding.files());
    } else if (!path.guard().isEmpty()) {
      fact("To guard it", path.guard());
    }
    if (finding.untraced() > 0 && !example.callSite().isEmpty()) {
      fact("Untraced", number(finding.untraced()) + ", which may have come from elsewhere");
    }
    if (finding.late() > 0) {
      fact("Late", number(finding.late()) + " completed after the timeout");
    }
    html.add("</dl>\n");
  }

  private void fact(String name, String value) throws IOException {
    html.add("<dt>{}</dt>\n<dd>{}</dd>\n", name, value);
  }

  private static String elapsed(ReportedEvent from, ReportedEvent to, String since) {
    if (from.nanos() == null || to.nanos() == null) {
      return "";
    }
    return duration(Math.max(0, to.nanos() - from.nanos())) + " after " + since;
  }
}
