package dev.onceback.agent.core.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one report file holds.
 *
 * @param limits a sentence for each limit that the JVM reached
 * @param methods every guarded method of a loaded class; null if the report does not say
 * @param patterns null if the report does not say
 * @param mainClass the class with which the application started; empty if unknown
 * @param stale whether the JVM had more to say, and could not rewrite the file
 */
public record Report(
    List<ReportedFinding> findings,
    List<String> limits,
    @Nullable List<GuardedMethod> methods,
    List<SkippedMethod> skipped,
    @Nullable PatternResults patterns,
    String mainClass,
    boolean stale) {
  /** Raised only for a change that an older reader would misread; added fields are not one. */
  public static final int FORMAT = 1;

  /** A report whose coverage is unknown. */
  public Report(List<ReportedFinding> findings, List<String> limits) {
    this(findings, limits, null, List.of(), null, "", false);
  }
}
