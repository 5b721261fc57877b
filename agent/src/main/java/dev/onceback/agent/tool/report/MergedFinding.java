package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.ReportFormatting.number;

import dev.onceback.agent.core.report.ReportedEvent;
import dev.onceback.agent.core.report.ReportedFinding;
import dev.onceback.internal.baseline.ApplicationFrames;
import dev.onceback.internal.baseline.BaselineEntry;
import dev.onceback.internal.baseline.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One finding across many reports: the sums, and the most detailed example that any of them has.
 */
final class MergedFinding {
  private static final int MOST_NAMES = 5;

  private final SortedSet<String> sources = new TreeSet<>();
  private final List<String> files = new ArrayList<>();
  private final BaselineEntry entry;
  private final @Nullable PathFinding path;
  private ReportedFinding example;
  private boolean inBaseline;
  private long count;
  private long untraced;
  private long late;
  private int reports;
  private int lastReport = -1;

  MergedFinding(ReportedFinding example, BaselineEntry entry) {
    this.example = example;
    this.entry = entry;
    path = null;
  }

  /** A finding of {@code check}, which has no caller, and so is accepted for every one. */
  MergedFinding(PathFinding path) {
    this.path = path;
    String kind = path.kind().label();
    ReportedEvent none = ReportedEvent.NONE;
    example =
        new ReportedFinding(
            kind,
            path.method(),
            path.source(),
            path.advice(),
            1,
            0,
            0,
            none,
            none,
            none,
            List.of());
    entry = BaselineEntry.of(kind, path.method(), path.source(), List.of());
    add(example, 0, "");
  }

  /** Null for a finding that the agent saw in a run. */
  @Nullable PathFinding path() {
    return path;
  }

  /** Reports are added one after another, each with a number of its own. */
  void add(ReportedFinding reported, int report, String file) {
    count = sum(count, reported.count());
    untraced = sum(untraced, reported.untraced());
    late = sum(late, reported.late());
    if (!reported.source().isEmpty()) {
      sources.add(reported.source());
    }
    if (report != lastReport) {
      lastReport = report;
      if (++reports <= MOST_NAMES) {
        files.add(file);
      }
    }
    if (detailOf(reported) > detailOf(example)) {
      example = reported;
    }
  }

  /** One occurrence. Its own counts are those of a single report. */
  ReportedFinding example() {
    return example;
  }

  BaselineEntry entry() {
    return entry;
  }

  /** The application's frame that made the call, if there is one. */
  @Nullable Frame caller() {
    return ApplicationFrames.callerOf(example.method(), example.source(), example.call().frames());
  }

  /** That frame as the report spells it or, failing one, the call site. */
  String calledFrom() {
    Frame caller = caller();
    return example.call().frames().stream()
        .filter(frame -> Frame.parse(frame).equals(caller))
        .findFirst()
        .orElse(example.callSite());
  }

  Trail trail(SourceFiles files) {
    return path != null ? path.trail() : StackTrail.of(this, files);
  }

  boolean isInBaseline() {
    return inBaseline;
  }

  void markInBaseline() {
    inBaseline = true;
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
    String rest = of > names.size() ? " and " + number(of - names.size()) + " more" : "";
    return String.join(", ", names) + rest;
  }

  private static int detailOf(ReportedFinding reported) {
    int ofEvents =
        Stream.of(reported.call(), reported.first(), reported.second())
            .mapToInt(
                event -> (event.frames().isEmpty() ? 0 : 8) + (event.thread().isEmpty() ? 0 : 2))
            .sum();
    return ofEvents + (reported.exception().isEmpty() ? 0 : 1);
  }
}
