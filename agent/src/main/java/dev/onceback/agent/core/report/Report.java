package dev.onceback.agent.core.report;

import dev.onceback.internal.finding.Finding;
import dev.onceback.internal.finding.Findings;
import java.util.ArrayList;
import java.util.List;

/**
 * What one report file holds.
 *
 * @param limits a sentence for each limit that the JVM reached
 */
public record Report(List<ReportedFinding> findings, List<String> limits) {
  /** Raised only for a change that an older reader would misread; added fields are not one. */
  public static final int FORMAT = 1;

  public static Report ofThisJvm() {
    List<ReportedFinding> entries = new ArrayList<>();
    for (Finding finding : Findings.snapshot()) {
      entries.add(ReportedFinding.of(finding));
    }
    return new Report(entries, Findings.capsReached());
  }
}
