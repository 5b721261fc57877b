package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.ReportFormatting.indexOrEnd;
import static dev.onceback.agent.tool.report.ReportFormatting.startOfClassName;
import static java.util.stream.Collectors.joining;

import dev.onceback.internal.baseline.Frame;
import java.io.IOException;
import java.util.List;

/** A stack on the {@link Page}. The user's own frames stand out, and runs of the others fold. */
final class PageStack {
  /** The innermost frames are where the fault is, whoever wrote them. */
  private static final int ALWAYS_SHOWN = 3;

  private static final int MOST_VENDORS_NAMED = 3;

  private final HtmlWriter html;
  private final OwnCode own;

  PageStack(HtmlWriter html, OwnCode own) {
    this.html = html;
    this.own = own;
  }

  void write(List<String> frames) throws IOException {
    int done = 0;
    while (done < frames.size() && done < ALWAYS_SHOWN && !isOwn(frames.get(done))) {
      frame(frames.get(done++));
    }
    while (done < frames.size()) {
      int end = done;
      while (end < frames.size() && !isOwn(frames.get(end))) {
        end++;
      }
      if (end - done > 1) {
        fold(frames.subList(done, end));
        done = end;
      } else {
        frame(frames.get(done++));
      }
    }
  }

  private void fold(List<String> frames) throws IOException {
    List<String> vendors =
        frames.stream().map(frame -> Frame.parse(frame).vendor()).distinct().toList();
    html.add(
        "<details><summary>{} frames in {}{}</summary>\n",
        frames.size(),
        vendors.stream()
            .limit(MOST_VENDORS_NAMED)
            .map(vendor -> vendor.isEmpty() ? "no package" : vendor)
            .collect(joining(", ")),
        vendors.size() > MOST_VENDORS_NAMED ? " and others" : "");
    for (String frame : frames) {
      frame(frame);
    }
    html.add("</details>\n");
  }

  private void frame(String frame) throws IOException {
    int name = startOfClassName(frame);
    int place = indexOrEnd(frame, '(', name);
    int method = Math.max(name, frame.lastIndexOf('.', place));
    html.add(
        "<p class=\"{}\">{}<wbr><b>{}<wbr>{}</b><wbr>{}</p>\n",
        isOwn(frame) ? "frame own" : "frame",
        frame.substring(0, name),
        frame.substring(name, method),
        frame.substring(method, place),
        frame.substring(place));
  }

  private boolean isOwn(String frame) {
    return own.contains(Frame.parse(frame));
  }
}
