package dev.onceback.it.report;

import com.google.gson.Gson;
import dev.onceback.it.harness.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A report with markup, quotes and a line break in every text. */
final class HostileReport {
  static final String TEXT = "\"'><img src=x><script>document.title='hit'</script>\n#&amp; ../:%";

  private HostileReport() {}

  static Path write() throws IOException {
    String json =
        """
        {"format": 1, "limits": [@],
         "findings": [{"kind": "called-twice", "method": @, "source": @, "detail": @, "count": 1,
           "moments": {"call": {"thread": @}, "second": {"thread": @, "outcome": @}},
           "stacks": {"call": [@], "second": [@, @, @, @, @]}, "exception": [@]},
          {"kind": @, "method": @, "count": 1}],
         "methods": [{"method": @, "calls": 1, "pending": 1}],
         "skipped": [{"method": "a.B#c()", "reason": @, "option": @}],
         "unusedPatterns": [@], "patternHints": {@: @}}
        """;
    return Files.writeString(
        Build.scratch("hostile").resolve("report.json"),
        json.replace("@", new Gson().toJson(TEXT)));
  }
}
