package dev.onceback.agent.core.report;

import dev.onceback.internal.finding.CallEvent;
import dev.onceback.internal.finding.Finding;
import dev.onceback.internal.finding.Occurrence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Finding} as a report holds it. The kind is text, since a newer agent may know more
 * kinds, and text that a report leaves out is empty.
 */
public record ReportedFinding(
    String kind,
    String method,
    String source,
    String detail,
    long count,
    long untraced,
    long late,
    ReportedEvent call,
    ReportedEvent first,
    ReportedEvent second,
    List<String> exception) {

  public static ReportedFinding of(Finding finding) {
    Occurrence occurrence = finding.example();
    CallEvent earliest =
        occurrence.call() != null
            ? occurrence.call()
            : occurrence.first() != null ? occurrence.first() : occurrence.second();
    long startNanos = earliest == null ? 0 : earliest.nanos();
    return new ReportedFinding(
        occurrence.kind().label(),
        occurrence.method(),
        occurrence.source(),
        occurrence.detail(),
        finding.count(),
        finding.untraced(),
        finding.late(),
        event(occurrence.call(), startNanos),
        event(occurrence.first(), startNanos),
        event(occurrence.second(), startNanos),
        occurrence.exception());
  }

  /** The frame that made the call; empty if no call was traced. */
  public String callSite() {
    return call.frames().isEmpty() ? "" : call.frames().get(0);
  }

  /** In a race, the loser may have taken its timestamp before the winner. */
  private static ReportedEvent event(@Nullable CallEvent event, long startNanos) {
    if (event == null) {
      return ReportedEvent.NONE;
    }
    long nanos = Math.max(0, event.nanos() - startNanos);
    return new ReportedEvent(event.thread(), nanos, event.outcome(), event.stack().frames());
  }
}
