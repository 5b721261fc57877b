package dev.onceback.agent.tool.report;

import dev.onceback.agent.core.report.ReportedFinding;
import dev.onceback.internal.baseline.ApplicationFrames;
import dev.onceback.internal.baseline.Frame;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** The packages of the user's own code, learned from who made the calls in a report. */
final class OwnCode {
  private final Set<String> vendors = new HashSet<>();

  OwnCode(Collection<MergedFinding> findings) {
    Set<String> doubtful = new HashSet<>();
    for (MergedFinding finding : findings) {
      ReportedFinding example = finding.example();
      String guarded = Frame.ofMethod(example.method()).vendor();
      if (ApplicationFrames.isOwnMethod(example.method(), example.source())) {
        vendors.add(guarded);
      }
      Frame caller = finding.caller();
      if (caller != null) { // One of the guarded jar's vendor may be the library calling itself.
        (caller.vendor().equals(guarded) ? doubtful : vendors).add(caller.vendor());
      }
    }
    if (vendors.isEmpty()) {
      vendors.addAll(doubtful);
    }
  }

  boolean contains(Frame frame) {
    return vendors.contains(frame.vendor()) && !ApplicationFrames.isPlatform(frame);
  }
}
