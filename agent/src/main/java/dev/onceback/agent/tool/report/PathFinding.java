package dev.onceback.agent.tool.report;

import dev.onceback.internal.baseline.Frame;
import dev.onceback.internal.finding.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * A fault that was read from a method's code, and not seen in a run.
 *
 * @param source the name of the jar that holds the method; empty for a folder
 * @param advice a sentence that says what to look for
 * @param guard the agent's options that guard the method; empty if there are none
 */
public record PathFinding(
    Kind kind, String method, String source, String advice, List<Line> path, String guard) {
  /**
   * One step of the path.
   *
   * @param text what happens there, such as {@code returns without completing it}
   * @param isKey whether it is a completion, or the exit that has none
   */
  public record Line(Frame frame, String text, boolean isKey) {
    /** Like {@code Store.java:12} or, for a class without line numbers, {@code Store.get}. */
    String place() {
      return frame.line() > 0 && !frame.file().isEmpty()
          ? frame.file() + ":" + frame.line()
          : frame.className().substring(frame.className().lastIndexOf('.') + 1)
              + "."
              + frame.method();
    }
  }

  /** The second completion, or the exit that has none. */
  Line fault() {
    return path.get(path.size() - 1);
  }

  String meaning() {
    return kind == Kind.CALLED_TWICE
        ? "The callback can be completed twice."
        : "The callback can be left uncompleted.";
  }

  Trail trail() {
    List<Trail.Step> steps = new ArrayList<>();
    for (Line line : path) {
      String link = "";
      if (line.isKey() && kind == Kind.CALLED_TWICE) {
        link = steps.size() == path.size() - 1 ? "the second completion" : "the first completion";
      }
      steps.add(new Trail.Step(line.frame(), line.text(), link));
    }
    return new Trail(fault().frame(), true, steps);
  }
}
