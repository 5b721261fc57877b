package dev.onceback.agent.tool.scan;

import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.tool.survey.FutureOutcomes;
import dev.onceback.agent.tool.survey.Names;
import dev.onceback.internal.system.Log;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** A scan for people to read: a line to a method, under the name of its class. */
public final class ScanTable {
  /** A longer cell pushes the rest of its own line, and no other, to a line of its own. */
  private static final int WIDEST_COLUMN = 52;

  private static final int WIDEST_LIST = 30;

  private static final String GAP = "  ";

  /** A line of the table, the class that it belongs under, and the notes that go below it. */
  private record Line(String owner, List<String> cells, List<String> notes) {
    Line(String owner, List<String> cells) {
      this(owner, cells, List.of());
    }
  }

  private ScanTable() {}

  /** Prints the callback methods and, with {@code all}, why each was taken or passed over. */
  public static void print(Scan scan, boolean all, PrintWriter out) {
    List<ScanRow> rows = scan.rows();
    print(
        List.of("METHOD", "SHAPE", "IMPLEMENTATIONS", "OVERLOAD"),
        rows.stream().map(ScanTable::line).toList(),
        out);
    List<Line> doubted = new ArrayList<>();
    for (Plan plan : scan.doubted()) {
      for (Plan.PassedOver passed : plan.passedOver()) {
        doubted.add(
            new Line(
                plan.file().name(), List.of(ScanRow.signature(passed.method()), passed.reason())));
      }
    }
    if (all) {
      print(
          List.of("TAKEN", "CONFIDENCE", "WHY"),
          rows.stream().map(ScanTable::reasons).toList(),
          out);
      print(List.of("PASSED OVER", "WHY"), doubted, out);
    }
    int overloads = (int) rows.stream().filter(row -> row.overload() != null).count();
    out.print(
        Names.count(rows.size(), "callback method") + " and " + Names.count(overloads, "overload"));
    out.print(" in " + Names.count(scan.classes(), "class") + ".");
    if (!doubted.isEmpty()) {
      out.print(" Passed over " + Names.count(doubted.size(), "method"));
      out.print(all ? "." : "; --all says why.");
    }
    out.println();
  }

  private static Line line(ScanRow row) {
    return new Line(
        row.method().owner().getName(),
        List.of(
            ScanRow.signature(row.method().method()),
            row.method().shape().form().label(),
            implementations(row),
            overload(row)),
        outcomes(row));
  }

  private static List<String> outcomes(ScanRow row) {
    FutureOutcomes outcomes = new FutureOutcomes(row.method().shape());
    return row.overload() == null
        ? List.of()
        : List.of(
            "succeeds on " + outcomes.success(),
            (outcomes.canFail() ? "fails on " : "") + outcomes.failure());
  }

  private static Line reasons(ScanRow row) {
    return new Line(
        row.method().owner().getName(),
        List.of(
            ScanRow.signature(row.method().method()),
            row.confidence(),
            String.join("; ", row.evidence())));
  }

  private static String implementations(ScanRow row) {
    List<String> labels = row.implementations().stream().map(ScanTable::label).toList();
    String two = Names.some(labels, 2);
    return labels.isEmpty()
        ? "none here"
        : two.length() <= WIDEST_LIST ? two : Names.some(labels, 1);
  }

  /** A long list of parameters is left out, since it nearly repeats the method's. */
  private static String overload(ScanRow row) {
    String overload = row.overload();
    if (overload == null) {
      return "none: " + row.method().overloadNote();
    }
    return overload.length() <= WIDEST_COLUMN || overload.endsWith("()")
        ? overload
        : overload.substring(0, overload.indexOf('(')) + "(...)";
  }

  private static String label(ScanRow.Implementation implementation) {
    String name = implementation.name();
    return name.substring(name.lastIndexOf('.') + 1)
        + (implementation.guarded() ? "" : " (unguarded)");
  }

  private static void print(List<String> headings, List<Line> lines, PrintWriter out) {
    if (lines.isEmpty()) {
      return;
    }
    int[] widths = headings.stream().mapToInt(String::length).toArray();
    for (Line line : lines) {
      for (int i = 0; i < widths.length; i++) {
        int width = Log.escape(line.cells().get(i)).length();
        widths[i] = width > WIDEST_COLUMN ? widths[i] : Math.max(widths[i], width);
      }
    }
    print(headings, widths, out);
    String owner = "";
    for (Line line : lines) {
      if (!line.owner().equals(owner)) {
        owner = line.owner();
        out.println(Log.escape(owner));
      }
      print(line.cells(), widths, out);
      line.notes().forEach(note -> out.println(GAP.repeat(3) + Log.escape(note)));
    }
    out.println();
  }

  private static void print(List<String> cells, int[] widths, PrintWriter out) {
    StringBuilder text = new StringBuilder();
    int column = 0;
    for (int i = 0; i < cells.size(); i++) {
      if (text.length() > column) {
        out.println(text);
        text.setLength(0);
      }
      text.append(" ".repeat(column - text.length())).append(GAP).append(Log.escape(cells.get(i)));
      column += GAP.length() + widths[i];
    }
    out.println(text);
  }
}
