package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.ReportFormatting.counted;
import static dev.onceback.agent.tool.report.ReportFormatting.number;

import java.util.ArrayList;
import java.util.List;

/**
 * What {@code check} found, and how much it could read.
 *
 * @param checked how many methods that take a completion were followed to their ends
 * @param tangled the methods that were too large or too tangled for that
 * @param missing the absent classes that were given a callback, or that may be one
 */
public record PathReport(
    List<PathFinding> findings,
    int classes,
    int checked,
    List<String> tangled,
    List<String> missing) {
  private static final int MOST_NAMED = 5;

  /** Like {@code Checked 12 methods in 40 classes; 1 more was too tangled.} */
  String coverage() {
    return "Checked %s in %s %s; %s too tangled."
        .formatted(
            counted(checked, "method"),
            number(classes),
            classes == 1 ? "class" : "classes",
            switch (tangled.size()) {
              case 0 -> "none was";
              case 1 -> "1 more was";
              default -> number(tangled.size()) + " more were";
            });
  }

  /** A sentence for each thing that kept the check from seeing everything. */
  List<String> limits() {
    List<String> limits = new ArrayList<>();
    if (!tangled.isEmpty()) {
      limits.add("Too large or too tangled to check: " + some(tangled) + ".");
    }
    if (!missing.isEmpty()) {
      limits.add(
          "Missing classes limited the check: "
              + some(missing)
              + ". Add their jars with --classpath.");
    }
    return limits;
  }

  private static String some(List<String> names) {
    String first = String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)));
    int rest = names.size() - MOST_NAMED;
    return rest > 0 ? first + " and " + number(rest) + " more" : first;
  }
}
