package dev.onceback.agent.core.report;

import java.util.List;

/**
 * What one report file holds.
 *
 * @param limits a sentence for each limit that the JVM reached
 */
public record Report(List<ReportedFinding> findings, List<String> limits) {
  /** Raised only for a change that an older reader would misread; added fields are not one. */
  public static final int FORMAT = 1;
}
