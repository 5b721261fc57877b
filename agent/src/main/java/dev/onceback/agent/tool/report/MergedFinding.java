package dev.onceback.agent.tool.report;

import dev.onceback.agent.core.report.ReportedFinding;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** One finding across many reports: the sums, and the fullest story that any of them tells. */
final class MergedFinding {
  private static final int MOST_NAMES = 5;

  private final SortedSet<String> sources = new TreeSet<>();
  private final List<String> files = new ArrayList<>();
  private ReportedFinding story;
  private long count;
  private long untraced;
  private long late;
  private int reports;
  private int lastReport = -1;

  MergedFinding(ReportedFinding story) {
    this.story = story;
  }

  /** Reports are added one after another, each with a number of its own. */
  void add(ReportedFinding entry, int report, String file) {
    count = sum(count, entry.count());
    untraced = sum(untraced, entry.untraced());
    late = sum(late, entry.late());
    if (!entry.source().isEmpty()) {
      sources.add(entry.source());
    }
    if (report != lastReport) {
      lastReport = report;
      if (++reports <= MOST_NAMES) {
        files.add(file);
      }
    }
    if (fullness(entry) > fullness(story)) {
      story = entry;
    }
  }

  /** One occurrence. Its own counts are those of a single report. */
  ReportedFinding story() {
    return story;
  }

  long count() {
    return count;
  }

  long untraced() {
    return untraced;
  }

  long late() {
    return late;
  }

  int reports() {
    return reports;
  }

  /** The jars that held the method; a fleet may run several versions. */
  String sources() {
    return some(sources.stream().limit(MOST_NAMES).toList(), sources.size());
  }

  /** The reports that hold the finding. */
  String files() {
    return some(files, reports);
  }

  /** Adds two counts, stopping at the largest. */
  static long sum(long a, long b) {
    return a + b < 0 ? Long.MAX_VALUE : a + b;
  }

  private static String some(List<String> names, int of) {
    String rest =
        of > names.size() ? " and " + ReportFormatting.number(of - names.size()) + " more" : "";
    return String.join(", ", names) + rest;
  }

  private static int fullness(ReportedFinding entry) {
    int ofSteps =
        Stream.of(entry.call(), entry.first(), entry.second())
            .mapToInt(step -> (step.frames().isEmpty() ? 0 : 8) + (step.thread().isEmpty() ? 0 : 2))
            .sum();
    return ofSteps + (entry.exception().isEmpty() ? 0 : 1);
  }
}
