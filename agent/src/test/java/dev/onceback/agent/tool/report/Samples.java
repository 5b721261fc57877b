package dev.onceback.agent.tool.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.onceback.agent.core.report.Report;
import dev.onceback.agent.core.report.ReportedEvent;
import dev.onceback.agent.core.report.ReportedFinding;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Reports for tests. */
public final class Samples {
  private Samples() {}

  /** A report in the format of version 0.1.0. It must always open, so it is never edited. */
  public static String frozen() throws IOException {
    try (InputStream in = Samples.class.getResourceAsStream("format-1.json")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  static ReportedFinding finding(String kind, String method, String callSite, long count) {
    ReportedEvent call = new ReportedEvent("", null, "", List.of(callSite));
    return new ReportedFinding(
        kind, method, "", "", count, 0, 0, call, ReportedEvent.NONE, ReportedEvent.NONE, List.of());
  }

  static MergedReport merged(ReportedFinding... reportEach) {
    MergedReport merged = new MergedReport();
    for (ReportedFinding finding : reportEach) {
      merged.add(new Report(List.of(finding), List.of()), (merged.reports() + 1) + ".json");
    }
    return merged;
  }
}
