package dev.onceback.agent.core.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The call, or a completion, as a report holds it. Text that a report leaves out is empty.
 *
 * @param nanos the time since the finding's earliest event; null if unknown
 * @param frames the stack, innermost first
 */
public record ReportedEvent(
    String thread, @Nullable Long nanos, String outcome, List<String> frames) {
  /** An event that did not happen or was not traced. */
  public static final ReportedEvent NONE = new ReportedEvent("", null, "", List.of());

  /** Whether anything is known of it. */
  public boolean isKnown() {
    return !thread.isEmpty() || nanos != null || !outcome.isEmpty() || !frames.isEmpty();
  }
}
