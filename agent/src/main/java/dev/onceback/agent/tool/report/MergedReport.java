package dev.onceback.agent.tool.report;

import dev.onceback.agent.core.report.Report;
import dev.onceback.agent.core.report.ReportReader;
import dev.onceback.agent.core.report.ReportText;
import dev.onceback.agent.core.report.ReportedFinding;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Any number of reports as one, folded by kind, method and call site. A report is read and let go,
 * so time grows with the input and memory only with the number of distinct findings.
 */
public final class MergedReport {
  private record Key(String kind, String method, String callSite) {}

  private static final Comparator<MergedFinding> GRAVEST_FIRST =
      Comparator.comparing((MergedFinding fold) -> fold.story().kind(), Kinds.GRAVEST_FIRST)
          .thenComparing(Comparator.comparingLong(MergedFinding::count).reversed())
          .thenComparing(fold -> fold.story().method())
          .thenComparing(fold -> fold.story().callSite());

  private final Map<Key, MergedFinding> folds = new HashMap<>();
  private final Map<String, Long> totals = new HashMap<>();
  private final SortedSet<String> limits = new TreeSet<>();
  private int reports;

  public MergedReport() {}

  /** The kinds that this version knows, gravest first. */
  public static List<String> knownKinds() {
    return Kinds.labels();
  }

  /**
   * Adds a report file, whole or not at all.
   *
   * @throws IOException if it is unreadable, empty, damaged, oversized or of a newer format
   */
  public void add(Path file) throws IOException {
    add(ReportReader.read(ReportText.of(file)), String.valueOf(file.getFileName()));
  }

  void add(Report report, String name) {
    reports++;
    limits.addAll(report.limits());
    for (ReportedFinding entry : report.findings()) {
      Key key = new Key(entry.kind(), entry.method(), entry.callSite());
      folds.computeIfAbsent(key, absent -> new MergedFinding(entry)).add(entry, reports, name);
      totals.merge(entry.kind(), entry.count(), MergedFinding::sum);
    }
  }

  /** The occurrences of each kind that was found, gravest first. */
  public SortedMap<String, Long> totals() {
    SortedMap<String, Long> sorted = new TreeMap<>(Kinds.GRAVEST_FIRST);
    sorted.putAll(totals);
    return sorted;
  }

  /** Prints the totals, and the commonest findings of each kind. */
  public void printSummary(PrintWriter out) {
    Summary.print(this, out);
  }

  /** Writes one page that needs no other file. */
  public void writeHtml(OutputStream out) throws IOException {
    Page.write(this, out);
  }

  /** Gravest kind first, and within a kind the commonest. */
  List<MergedFinding> findings() {
    return folds.values().stream().sorted(GRAVEST_FIRST).toList();
  }

  List<String> limits() {
    return List.copyOf(limits);
  }

  int reports() {
    return reports;
  }

  /** {@code 3 findings with 1,204 occurrences in 2 reports}. */
  String headline() {
    String in = "in " + ReportFormatting.counted(reports, "report");
    if (folds.isEmpty()) {
      return "No findings " + in;
    }
    long occurrences = totals.values().stream().reduce(0L, MergedFinding::sum);
    return ReportFormatting.counted(folds.size(), "finding")
        + " with "
        + ReportFormatting.counted(occurrences, "occurrence")
        + " "
        + in;
  }
}
