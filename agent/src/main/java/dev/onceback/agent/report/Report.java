package dev.onceback.agent.report;

import dev.onceback.internal.finding.Finding;
import dev.onceback.internal.finding.Findings;
import java.util.ArrayList;
import java.util.List;

/**
 * What one report file holds.
 *
 * @param limits a sentence for each limit that the JVM reached
 */
record Report(List<Entry> findings, List<String> limits) {
  /** Raised only for a change that an older reader would misread; added fields are not one. */
  static final int FORMAT = 1;

  static Report ofThisJvm() {
    List<Entry> entries = new ArrayList<>();
    for (Finding finding : Findings.snapshot()) {
      entries.add(Entry.of(finding));
    }
    return new Report(entries, Findings.capsReached());
  }
}
