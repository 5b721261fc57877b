package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.ReportFormatting.counted;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.onceback.agent.core.report.Report;
import dev.onceback.agent.core.report.ReportReader;
import dev.onceback.agent.core.report.ReportText;
import dev.onceback.agent.core.report.ReportedFinding;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Any number of reports as one, merged by kind, method and call site. A report is read and let go,
 * so time grows with the input and memory only with the number of distinct findings.
 */
public final class MergedReport {
  private record Key(String kind, String method, String callSite) {}

  private static final Comparator<MergedFinding> GRAVEST_FIRST =
      Comparator.comparing(
              (MergedFinding finding) -> finding.example().kind(), KindLabels.GRAVEST_FIRST)
          .thenComparing(Comparator.comparingLong(MergedFinding::count).reversed())
          .thenComparing(finding -> finding.example().method())
          .thenComparing(finding -> finding.example().callSite());

  private final Map<Key, MergedFinding> findings = new HashMap<>();
  private final Map<String, Long> totals = new HashMap<>();
  private final SortedSet<String> limits = new TreeSet<>();
  private int reports;

  public MergedReport() {}

  /** The kinds that this version knows, gravest first. */
  public static List<String> knownKinds() {
    return KindLabels.labels();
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
    for (ReportedFinding reported : report.findings()) {
      Key key = new Key(reported.kind(), reported.method(), reported.callSite());
      findings
          .computeIfAbsent(key, absent -> new MergedFinding(reported))
          .add(reported, reports, name);
      totals.merge(reported.kind(), reported.count(), MergedFinding::sum);
    }
  }

  /** The occurrences of each kind that was found, gravest first. */
  public SortedMap<String, Long> totals() {
    SortedMap<String, Long> sorted = new TreeMap<>(KindLabels.GRAVEST_FIRST);
    sorted.putAll(totals);
    return sorted;
  }

  /** Prints the totals, and the commonest findings of each kind. */
  public void printSummary(PrintWriter out) {
    new Summary(this, out).print();
  }

  /** Writes one page that needs no other file. */
  public void writeHtml(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    new Page(this, new HtmlWriter(text)).write();
    text.flush();
  }

  /** Gravest kind first, and within a kind the commonest. */
  List<MergedFinding> findings() {
    return findings.values().stream().sorted(GRAVEST_FIRST).toList();
  }

  /** The same, in a list for each kind. */
  Map<String, List<MergedFinding>> findingsByKind() {
    return findings().stream()
        .collect(groupingBy(finding -> finding.example().kind(), LinkedHashMap::new, toList()));
  }

  List<String> limits() {
    return List.copyOf(limits);
  }

  int reports() {
    return reports;
  }

  /** {@code 3 findings with 1,204 occurrences in 2 reports}. */
  String headline() {
    String in = "in " + counted(reports, "report");
    if (findings.isEmpty()) {
      return "No findings " + in;
    }
    long occurrences = totals.values().stream().reduce(0L, MergedFinding::sum);
    return counted(findings.size(), "finding")
        + " with "
        + counted(occurrences, "occurrence")
        + " "
        + in;
  }
}
