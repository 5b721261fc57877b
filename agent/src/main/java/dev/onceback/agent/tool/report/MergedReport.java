package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.ReportFormatting.counted;
import static dev.onceback.agent.tool.report.ReportFormatting.number;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.onceback.agent.core.report.Report;
import dev.onceback.agent.core.report.ReportReader;
import dev.onceback.agent.core.report.ReportText;
import dev.onceback.agent.core.report.ReportedFinding;
import dev.onceback.internal.baseline.Baseline;
import dev.onceback.internal.baseline.BaselineEntry;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Any number of reports as one, merged by kind, method, call site and calling application method. A
 * report is read and let go, so time grows with the input and memory only with the number of
 * distinct findings and methods.
 */
public final class MergedReport {
  private record Key(String kind, String method, String callSite, String caller) {}

  private static final Comparator<MergedFinding> GRAVEST_FIRST =
      Comparator.comparing(
              (MergedFinding finding) -> finding.example().kind(), KindLabels.GRAVEST_FIRST)
          .thenComparing(MergedFinding::isInBaseline)
          .thenComparing(Comparator.comparingLong(MergedFinding::count).reversed())
          .thenComparing(finding -> finding.example().method())
          .thenComparing(finding -> finding.example().callSite())
          .thenComparing(finding -> finding.entry().caller());

  private final Map<Key, MergedFinding> findings = new HashMap<>();
  private final Map<String, Long> totals = new HashMap<>();
  private final SortedSet<String> limits = new TreeSet<>();
  private final MergedCoverage coverage = new MergedCoverage();
  private final MergedPatterns patterns = new MergedPatterns();
  private final Set<String> mainClasses = new HashSet<>();
  private final List<String> staleReports = new ArrayList<>();
  private int reports;

  /** The baseline's lines that accept no finding; null without a baseline. */
  private @Nullable List<String> staleEntries;

  /** What {@code check} found; null if the findings come from runs. */
  private final @Nullable PathReport paths;

  /** An empty report, to which the agent's are added. */
  public MergedReport() {
    paths = null;
  }

  /**
   * The findings of {@code check}, which go into baselines, SARIF and the page as any others do.
   */
  public MergedReport(PathReport paths) {
    this.paths = paths;
    limits.addAll(paths.limits());
    for (PathFinding finding : paths.findings()) {
      String kind = finding.kind().label();
      findings.put(new Key(kind, finding.method(), "", ""), new MergedFinding(finding));
      totals.merge(kind, 1L, Long::sum);
    }
  }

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
    if (!report.mainClass().isEmpty()) {
      mainClasses.add(report.mainClass());
    }
    if (report.stale()) {
      staleReports.add(name);
    }
    coverage.add(report);
    if (report.patterns() != null) {
      patterns.add(report.patterns());
    }
    for (ReportedFinding reported : report.findings()) {
      BaselineEntry entry =
          BaselineEntry.of(
              reported.kind(), reported.method(), reported.source(), reported.call().frames());
      Key key = new Key(reported.kind(), reported.method(), reported.callSite(), entry.caller());
      findings
          .computeIfAbsent(key, absent -> new MergedFinding(reported, entry))
          .add(reported, reports, name);
      totals.merge(reported.kind(), reported.count(), MergedFinding::sum);
    }
  }

  /** A baseline that accepts every finding so far. */
  public Baseline toBaseline() {
    return Baseline.of(findings.values().stream().map(MergedFinding::entry).toList());
  }

  /**
   * Marks the findings that a baseline accepts, besides those that earlier baselines did. Every
   * report must have been added.
   */
  public void compareWith(Baseline baseline) {
    Set<BaselineEntry> matched = new HashSet<>();
    for (MergedFinding finding : findings.values()) {
      List<BaselineEntry> entries =
          baseline.entriesFor(finding.entry(), finding.example().source());
      if (!entries.isEmpty()) {
        finding.markInBaseline();
      }
      matched.addAll(entries);
    }
    SortedSet<String> lines = new TreeSet<>(staleEntries());
    lines.addAll(baseline.lines(entry -> !matched.contains(entry)));
    staleEntries = List.copyOf(lines);
  }

  /** The kinds of the findings that no baseline accepts, gravest first. */
  public List<String> kindsOfNewFindings() {
    return findings().stream()
        .filter(finding -> finding.count() > 0 && !finding.isInBaseline())
        .map(finding -> finding.example().kind())
        .distinct()
        .toList();
  }

  /** Each of the user's patterns that guarded nothing in any report, with what is known of why. */
  public SortedMap<String, String> unusedPatterns() {
    return patterns.unused();
  }

  /** The occurrences of each kind that was found, gravest first. */
  SortedMap<String, Long> totals() {
    SortedMap<String, Long> sorted = new TreeMap<>(KindLabels.GRAVEST_FIRST);
    sorted.putAll(totals);
    return sorted;
  }

  /** Prints what was watched, the totals, and the commonest findings of each kind. */
  public void printSummary(PrintWriter out) {
    if (paths != null) {
      new PathSummary(this, paths, out).print();
    } else {
      new Summary(this, out).print();
    }
  }

  /** The findings of {@code check} as JSON. */
  public String pathsAsJson(List<String> warnings) {
    return PathJson.of(this, Objects.requireNonNull(paths), warnings);
  }

  @Nullable PathReport paths() {
    return paths;
  }

  /** Writes one page that needs no other file. */
  public void writeHtml(OutputStream out, SourceFiles sources) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    new Page(this, sources, new HtmlWriter(text)).write();
    text.flush();
  }

  /**
   * Writes a SARIF log.
   *
   * @param category what code scanning files it under; may be empty
   */
  public void writeSarif(OutputStream out, SourceFiles sources, String category)
      throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    new SarifWriter(this, sources, text).write(category);
    text.append('\n').flush();
  }

  /** Whether a JVM could not keep its report up to date, so that findings may be missing. */
  public boolean hasStaleReports() {
    return !staleReports.isEmpty();
  }

  /** A sentence that names such reports. */
  String staleReports() {
    int others = staleReports.size() - 1;
    return staleReports.get(0)
        + (others > 0 ? " and " + counted(others, "other report") : "")
        + " could not be rewritten, so later findings are missing.";
  }

  Set<String> mainClasses() {
    return mainClasses;
  }

  MergedCoverage coverage() {
    return coverage;
  }

  boolean hasBaseline() {
    return staleEntries != null;
  }

  List<String> staleEntries() {
    return staleEntries == null ? List.of() : staleEntries;
  }

  /** Gravest kind first, and within a kind the new ones, the commonest first. */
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
    String in = paths != null ? "" : " in " + counted(reports, "report");
    if (findings.isEmpty()) {
      return "No findings" + in;
    }
    long occurrences = totals.values().stream().reduce(0L, MergedFinding::sum);
    long old = findings.values().stream().filter(MergedFinding::isInBaseline).count();
    return counted(findings.size(), "finding")
        + (paths != null ? "" : " with " + counted(occurrences, "occurrence"))
        + in
        + (hasBaseline()
            ? ": %s new, %s in the baseline".formatted(number(findings.size() - old), number(old))
            : "");
  }
}
