package dev.onceback.agent.tool.report;

import static java.util.Comparator.comparingInt;

import dev.onceback.internal.baseline.BaselineEntry;
import dev.onceback.internal.baseline.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One result for code scanning. Findings that differ only in their callers share one if they stand
 * at the same line, since code scanning would keep just one of them.
 */
final class Alert {
  private record Key(String kind, String method, Frame place) {}

  private final MergedFinding finding;
  private final List<Trail> trails = new ArrayList<>();
  private long count;
  private String fingerprint = "";

  private Alert(MergedFinding finding) {
    this.finding = finding;
  }

  /** The alerts of the findings that no baseline accepts, in the same order. */
  static List<Alert> of(List<MergedFinding> findings, SourceFiles sources) {
    Map<Key, Alert> alerts = new LinkedHashMap<>();
    for (MergedFinding finding : findings) {
      if (!finding.isInBaseline()) {
        Trail trail = finding.trail(sources);
        Key key = new Key(finding.example().kind(), finding.example().method(), trail.place());
        Alert alert = alerts.computeIfAbsent(key, absent -> new Alert(finding));
        alert.trails.add(trail);
        alert.count = MergedFinding.sum(alert.count, finding.count());
      }
    }
    // Alerts that a baseline would not tell apart are numbered in the order of their lines.
    Map<String, Integer> seen = new HashMap<>();
    alerts.values().stream()
        .sorted(comparingInt(alert -> alert.trail().place().line()))
        .forEachOrdered(alert -> {
          String hash = HexFormat.of().formatHex(Sha256.of(alert.identity().line()), 0, 16);
          alert.fingerprint = hash + ":" + seen.merge(hash, 1, Integer::sum);
        });
    return List.copyOf(alerts.values());
  }

  private BaselineEntry identity() {
    BaselineEntry entry = finding.entry();
    return trail().atFault()
        ? new BaselineEntry(entry.kind(), entry.method(), BaselineEntry.ANY_CALLER)
        : entry;
  }

  /** The commonest of its findings. */
  MergedFinding finding() {
    return finding;
  }

  /** The trail of that finding. */
  Trail trail() {
    return trails.get(0);
  }

  List<Trail> trails() {
    return trails;
  }

  long count() {
    return count;
  }

  /** It outlasts edits to the source, and new versions of a library. */
  String fingerprint() {
    return fingerprint;
  }
}
