package dev.onceback.agent.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Reports for tests. */
final class Samples {
  private Samples() {}

  /** A report in the format of version 0.1.0. It must always open, so it is never edited. */
  static String frozen() throws IOException {
    try (InputStream in = Samples.class.getResourceAsStream("format-1.json")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  static Entry entry(String kind, String method, String callSite, long count) {
    Step call = new Step("", null, "", List.of(callSite));
    return new Entry(kind, method, "", "", count, 0, 0, call, Step.NONE, Step.NONE, List.of());
  }

  static MergedReport merged(Entry... reportEach) {
    MergedReport merged = new MergedReport();
    for (Entry entry : reportEach) {
      merged.add(new Report(List.of(entry), List.of()), (merged.reports() + 1) + ".json");
    }
    return merged;
  }
}
