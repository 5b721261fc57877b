package dev.onceback.agent.jvm.report;

import dev.onceback.internal.finding.Kind;
import dev.onceback.internal.finding.Occurrence;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import org.jspecify.annotations.Nullable;

/** One occurrence of a finding, as Flight Recorder keeps it. */
@Name("dev.onceback.Finding")
@Label("Callback Finding")
@Category("Onceback")
@Description("A callback was completed twice, too early or never, or could not be guarded")
final class FindingEvent extends Event {
  @Label("Kind")
  @Nullable String kind;

  @Label("Method")
  @Description("The method that took the callback")
  @Nullable String method;

  @Label("Message")
  @Description("The whole story, as the log tells it; absent from repeats")
  @Nullable String message;

  static void emit(Kind kind, String method, @Nullable Occurrence occurrence) {
    FindingEvent event = new FindingEvent();
    if (event.isEnabled()) {
      event.kind = kind.label();
      event.method = method;
      event.message = occurrence == null ? null : String.join("\n", occurrence.message());
      event.commit();
    }
  }
}
