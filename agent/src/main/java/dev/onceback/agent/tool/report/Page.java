package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.ReportFormatting.number;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.onceback.agent.core.report.GuardedMethod;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;

/**
 * A merged report as one HTML page. All of it is in the markup, and the script only filters, sorts
 * and folds; so it can be read where scripts are blocked, as on many CI servers.
 */
final class Page {
  /** More would make a browser crawl. The cap is by kind, so a noisy one hides no other. */
  static final int MOST_PER_KIND = 2000;

  /** The same for each list of methods or of baseline entries. */
  static final int MOST_LISTED = 5000;

  private final MergedReport report;
  private final SourceFiles sources;
  private final HtmlWriter html;

  Page(MergedReport report, SourceFiles sources, HtmlWriter html) {
    this.sources = sources;
    this.report = report;
    this.html = html;
  }

  void write() throws IOException {
    Collection<List<MergedFinding>> byKind = report.findingsByKind().values();
    List<MergedFinding> shown =
        byKind.stream().flatMap(ofKind -> ofKind.stream().limit(MOST_PER_KIND)).toList();
    int leftOut = byKind.stream().mapToInt(List::size).sum() - shown.size();
    head();
    html.add("<body>\n<header><h1>Onceback report</h1><p>{}</p></header>\n", report.headline());
    html.add("<main>\n");
    PathReport paths = report.paths();
    if (paths != null) {
      html.add("<p class=\"card\">{} No code was run.</p>\n", paths.coverage());
    } else {
      new PageCoverage(report, html).write();
    }
    html.add("<h2>Findings</h2>\n");
    totals();
    for (String limit : report.limits()) {
      html.add("<p class=\"notice\"><b>Limit reached.</b> {}</p>\n", limit);
    }
    if (leftOut > 0) {
      html.add(
          "<p class=\"notice\">This page lists the {} commonest findings of each kind, and leaves"
              + " out {}. The totals count them all.</p>\n",
          number(MOST_PER_KIND),
          number(leftOut));
    }
    if (shown.isEmpty()) {
      html.add(
          "<p class=\"empty\">{}</p>\n",
          paths != null
              ? "No path was found that completes a callback twice, or never."
              : "No guarded method was seen to break its contract.");
    } else {
      table(shown);
    }
    staleEntries(report.staleEntries());
    html.add("</main>\n</body>\n</html>\n");
  }

  private void staleEntries(List<String> entries) throws IOException {
    if (entries.isEmpty()) {
      return;
    }
    html.add("<h2>In the baseline, but no longer found</h2>\n<ul id=\"stale\" class=\"card\">\n");
    for (String entry : entries.subList(0, Math.min(entries.size(), MOST_LISTED))) {
      html.add("<li><code>{}</code></li>\n", entry);
    }
    if (entries.size() > MOST_LISTED) {
      html.add("<li>and {} more</li>\n", number(entries.size() - MOST_LISTED));
    }
    html.add("</ul>\n");
  }

  private void head() throws IOException {
    String style = resource("page.css");
    String script = resource("page.js");
    html.add(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
        style-src '{}'; script-src '{}'; base-uri 'none'; form-action 'none'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="color-scheme" content="light dark">
        <title>Onceback: {}</title>
        """,
        hash(style),
        hash(script),
        report.headline());
    html.add("<style>" + style + "</style>\n<script>" + script + "</script>\n</head>\n");
  }

  private void totals() throws IOException {
    SortedMap<String, Long> totals = report.totals();
    KindLabels.labels().forEach(kind -> totals.putIfAbsent(kind, 0L));
    html.add("<div class=\"totals\" role=\"group\" aria-label=\"Occurrences by kind\">\n");
    for (Map.Entry<String, Long> total : totals.entrySet()) {
      html.add(
          "<button type=\"button\" data-kind=\"{}\" title=\"{}\" aria-pressed=\"false\"{}>"
              + "<b>{}</b> <span class=\"kind\">{}</span></button>\n",
          total.getKey(),
          KindLabels.meaning(total.getKey()),
          total.getValue() == 0 ? " disabled" : "",
          number(total.getValue()),
          total.getKey());
    }
    html.add("</div>\n");
  }

  private void table(List<MergedFinding> findings) throws IOException {
    html.add(
        """
        <div class="tools">
        <input id="filter" type="search" aria-label="Filter findings" aria-keyshortcuts="/" \
        placeholder="Filter by method, jar, thread or frame" autocomplete="off" spellcheck="false">
        <span id="shown" role="status"></span>
        <button id="expand" type="button">Expand all</button>
        </div>
        <table>
        <thead><tr>
        <th scope="col" aria-sort="ascending"><button type="button" data-sort="kind">Kind</button></th>
        <th scope="col"><button type="button" data-sort="method">Method</button></th>
        <th scope="col">{}</th>
        <th scope="col" class="number"><button type="button" data-sort="count">Count</button></th>
        </tr></thead>
        """,
        report.paths() != null ? "Place" : "Called from");
    PageStack stacks = new PageStack(html, new OwnCode(findings, report.mainClasses(), sources));
    for (int i = 0; i < findings.size(); i++) {
      MergedFinding finding = findings.get(i);
      GuardedMethod counts = report.coverage().of(finding.example().method());
      new PageRow(html, stacks, finding, counts).write(i + 1);
    }
    html.add("</table>\n<p id=\"none\" class=\"empty\" hidden>No finding matches.</p>\n");
  }

  /** A browser hashes the text with its line ends made LF. */
  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  private static String hash(String text) {
    return "sha256-" + Base64.getEncoder().encodeToString(Sha256.of(text));
  }
}
