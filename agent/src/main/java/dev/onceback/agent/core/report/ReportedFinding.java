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
    Occurrence story = finding.story();
    CallEvent earliest =
        story.call() != null
            ? story.call()
            : story.first() != null ? story.first() : story.second();
    long origin = earliest == null ? 0 : earliest.nanos();
    return new ReportedFinding(
        story.kind().label(),
        story.method(),
        story.source(),
        story.detail(),
        finding.count(),
        finding.untraced(),
        finding.late(),
        step(story.call(), origin),
        step(story.first(), origin),
        step(story.second(), origin),
        story.exception());
  }

  /** The frame that made the call; empty if no call was traced. */
  public String callSite() {
    return call.frames().isEmpty() ? "" : call.frames().get(0);
  }

  /** In a race, the loser may have taken its timestamp before the winner. */
  private static ReportedEvent step(@Nullable CallEvent moment, long origin) {
    if (moment == null) {
      return ReportedEvent.NONE;
    }
    long nanos = Math.max(0, moment.nanos() - origin);
    return new ReportedEvent(moment.thread(), nanos, moment.outcome(), moment.stack().frames());
  }
}
