package dev.onceback.agent.tool.report;

import dev.onceback.agent.core.report.ReportedEvent;
import dev.onceback.agent.core.report.ReportedFinding;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** One finding on the {@link Page}: a line of the table, and beneath it the story. */
final class PageRow {
  private static final int FRAMES_SHOWN = 6;

  private final Html html;
  private final MergedFinding fold;
  private final ReportedFinding story;

  PageRow(Html html, MergedFinding fold) {
    this.html = html;
    this.fold = fold;
    this.story = fold.story();
  }

  /** The first row starts open. */
  void write(int number) throws IOException {
    html.add(
        "<tbody id=\"finding-{}\" class=\"{}\" data-kind=\"{}\" data-count=\"{}\">\n",
        number,
        number == 1 ? "open" : "",
        story.kind(),
        fold.count());
    line(number == 1);
    html.add("<tr class=\"story\"><td colspan=\"4\">\n");
    html.add(
        "<p><b>{}</b> {} {}</p>\n",
        Kinds.meaning(story.kind()),
        story.detail(),
        Kinds.advice(story.kind()));
    steps();
    exception();
    facts();
    html.add("</td></tr>\n</tbody>\n");
  }

  private void line(boolean open) throws IOException {
    String method = story.method();
    int name = ReportFormatting.startOfClassName(method);
    int parameters = indexOrEnd(method, '(', name);
    String site = story.callSite();
    html.add(
        """
        <tr class="line">
        <td><span class="kind">{}</span></td>
        <th scope="row"><button type="button" aria-expanded="{}"><b>{}</b><wbr>{}</button></th>
        <td class="site" title="{}">{}</td>
        <td class="number">{}</td>
        </tr>
        """,
        story.kind(),
        open,
        method.substring(name, parameters),
        ReportFormatting.withoutPackages(method.substring(parameters)),
        site,
        site.isEmpty() ? "not traced" : site.substring(ReportFormatting.startOfClassName(site)),
        ReportFormatting.number(fold.count()));
  }

  private void steps() throws IOException {
    ReportedEvent call = story.call();
    ReportedEvent first = story.first();
    ReportedEvent second = story.second();
    if (!call.isKnown() && !first.isKnown() && !second.isKnown()) {
      return;
    }
    html.add("<div class=\"steps\">\n");
    step("Call", call, "");
    if (first.isKnown() || second.isKnown()) {
      step(second.isKnown() ? "First" : "Completion", first, elapsed(call, first, "the call"));
    }
    if (second.isKnown()) {
      step("Second", second, elapsed(first, second, "the first"));
    }
    html.add("</div>\n");
  }

  private void step(String title, ReportedEvent step, String when) throws IOException {
    html.add("<section><h2>{} <span>{}</span></h2>\n<div class=\"about\">", title, when);
    if (!step.thread().isEmpty()) {
      html.add("<p class=\"thread\">on thread <code>{}</code></p>\n", step.thread());
    }
    if (!step.outcome().isEmpty()) {
      html.add("<p class=\"outcome\">{}</p>\n", step.outcome());
    }
    html.add("</div>\n<div class=\"stack\">");
    List<String> frames = step.frames();
    if (frames.isEmpty()) {
      html.add("<p class=\"thread\">Not traced.</p>\n");
    } else if (frames.size() <= FRAMES_SHOWN + 1) {
      frames(frames);
    } else {
      frames(frames.subList(0, FRAMES_SHOWN));
      html.add("<details><summary>{} more frames</summary>", frames.size() - FRAMES_SHOWN);
      frames(frames.subList(FRAMES_SHOWN, frames.size()));
      html.add("</details>\n");
    }
    html.add("</div></section>\n");
  }

  private void frames(List<String> frames) throws IOException {
    html.add("<ol>\n");
    for (String frame : frames) {
      int name = ReportFormatting.startOfClassName(frame);
      int place = indexOrEnd(frame, '(', name);
      int method = Math.max(name, frame.lastIndexOf('.', place));
      html.add(
          isOfJdk(frame)
              ? "<li>{}<wbr>{}<wbr>{}<wbr>{}</li>\n"
              : "<li>{}<wbr><b>{}<wbr>{}</b><wbr>{}</li>\n",
          frame.substring(0, name),
          frame.substring(name, method),
          frame.substring(method, place),
          frame.substring(place));
    }
    html.add("</ol>\n");
  }

  private void exception() throws IOException {
    if (!story.exception().isEmpty()) {
      html.add("<details class=\"exception\"><summary>The exception's stack trace</summary><pre>");
      for (String line : story.exception()) {
        html.add("{}\n", line);
      }
      html.add("</pre></details>\n");
    }
  }

  private void facts() throws IOException {
    html.add("<dl>\n<dt>Method</dt>\n<dd><code>{}</code></dd>\n", story.method());
    if (!fold.sources().isEmpty()) {
      fact("From", fold.sources());
    }
    fact("Seen in", fold.files());
    if (fold.untraced() > 0 && !story.callSite().isEmpty()) {
      fact(
          "Untraced",
          ReportFormatting.number(fold.untraced()) + ", which may have come from elsewhere");
    }
    if (fold.late() > 0) {
      fact("Late", ReportFormatting.number(fold.late()) + " completed after the timeout");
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
    return ReportFormatting.duration(Math.max(0, to.nanos() - from.nanos())) + " after " + since;
  }

  private static boolean isOfJdk(String frame) {
    return Stream.of("java.", "jdk.", "sun.").anyMatch(frame::startsWith);
  }

  private static int indexOrEnd(String text, char wanted, int from) {
    int index = text.indexOf(wanted, from);
    return index < 0 ? text.length() : index;
  }
}
