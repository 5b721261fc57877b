package dev.onceback.agent.tool.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.onceback.agent.core.report.GuardedMethod;
import dev.onceback.agent.core.report.PatternResults;
import dev.onceback.agent.core.report.Report;
import dev.onceback.agent.core.report.ReportReader;
import dev.onceback.agent.core.report.ReportText;
import dev.onceback.agent.core.report.ReportWriter;
import dev.onceback.agent.core.report.ReportedEvent;
import dev.onceback.agent.core.report.ReportedFinding;
import dev.onceback.agent.core.report.SkippedMethod;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportFormatTest {
  @TempDir Path noSources;

  @TempDir Path folder;

  @Test
  void theFrozenSampleOpens() throws IOException {
    Report report = ReportReader.read(Samples.frozen());

    assertThat(report.limits()).singleElement().asString().startsWith("The log shows 100");
    assertThat(report.findings())
        .extracting(ReportedFinding::count)
        .containsExactly(3L, 120_000L, 2L);
    ReportedFinding twice = report.findings().get(0);
    assertThat(twice.kind()).isEqualTo("called-twice");
    assertThat(twice.method()).isEqualTo("com.acme.Store#get(java.lang.String,com.acme.Callback)");
    assertThat(twice.source()).isEqualTo("acme-cache-2.3.jar");
    assertThat(twice.untraced()).isEqualTo(1);
    assertThat(twice.callSite()).isEqualTo("com.acme.App.load(App.java:31)");
    assertThat(twice.first())
        .isEqualTo(
            new ReportedEvent(
                "store-io-1",
                1_500_000L,
                "onSuccess(java.lang.String)",
                List.of(
                    "com.acme.Store.reply(Store.java:58)",
                    "java.lang.Thread.run(Thread.java:840)")));
    assertThat(report.findings().get(2).late()).isEqualTo(1);
  }

  @Test
  void whatIsWrittenReadsBackTheSame() throws IOException {
    Report frozen = ReportReader.read(Samples.frozen());
    Report report =
        new Report(
            frozen.findings(),
            frozen.limits(),
            List.of(new GuardedMethod("A#m()", 12, 1, true)),
            List.of(new SkippedMethod("A#each()", "it is not public", "include=A#each")),
            new PatternResults(Map.of("b.*", "Why."), List.of("A")),
            "a.Main",
            true);
    ByteArrayOutputStream json = new ByteArrayOutputStream();

    ReportWriter.write(report, json);

    assertThat(ReportReader.read(json.toString(UTF_8))).isEqualTo(report);
  }

  @Test
  void theLeastFieldsSufficeAndUnknownOnesArePassedOver() throws IOException {
    String json =
        """
        {"findings": [{"kind": "called-sideways", "method": "A#m()", "count": 3, "source": null,
                       "new": [{}], "stacks": {"call": ["A.main(A.java:1)"], "third": 7}}],
         "host": {"name": "x"}, "format": 1}
        """;

    assertThat(ReportReader.read(json).findings())
        .containsExactly(Samples.finding("called-sideways", "A#m()", "A.main(A.java:1)", 3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ' '                                         | it is empty
          <html>                                      | it is not an Onceback report, which is a JSON object
          {"name": "x"}                               | it is not an Onceback report, as it has no "format"
          {"format": 1}                               | it is not an Onceback report, as it has no "findings"
          {"findings": 7, "format": 2}                | it has format 2, and this Onceback reads format 1; use a newer one
          {"format": 1, "findings": [                 | it is cut short
          {"format": 1, "findings": [}                | its JSON is damaged at line 1 column 28
          {"format": 1, "findings": []}{}             | its JSON is damaged at line 1 column 31
          {"format": 1, "findings": {}}               | it is damaged, as $.findings is not an array
          {"format": 1, "findings": [{}]}             | it is damaged, as $.findings[0] has no "kind"
          {"format": 1, "findings": [{"count": -1}]}  | it is damaged, as $.findings[0].count is negative
          {"format": 1, "findings": [{"count": 1.5}]} | it is damaged, as $.findings[0].count is not a whole number
          {"format": 1, "findings": [], "methods": [{"method": "m"}]} | it is damaged, as $.methods[0] has no "calls"
          {"format": 1, "findings": [], "unusedPatterns": [7]}        | it is damaged, as $.unusedPatterns[0] is not a string
          """)
  void badInputIsRefusedWithItsCause(String json, String cause) {
    assertThatIOException().isThrownBy(() -> ReportReader.read(json)).withMessage(cause);
  }

  @Test
  void noTruncatedReportPassesForAWholeOne() throws IOException {
    String whole = Samples.frozen().strip();

    for (int length = 1; length < whole.length(); length++) {
      String part = whole.substring(0, length);
      assertThatIOException()
          .isThrownBy(() -> ReportReader.read(part))
          .withMessageMatching(".*(cut short|damaged).*");
    }
  }

  @Test
  void randomDamageIsReadOrRefusedButNeverCrashes() throws IOException {
    String whole = Samples.frozen();
    String alphabet = "{}[]\",:\\-.e0ntu(# ";
    Random random = new Random(1);
    int refused = 0;

    for (int i = 0; i < 1000; i++) {
      char[] damaged = whole.toCharArray();
      damaged[random.nextInt(damaged.length)] = alphabet.charAt(random.nextInt(alphabet.length()));
      MergedReport merged = new MergedReport();
      try {
        merged.add(ReportReader.read(new String(damaged)), "damaged.json");
      } catch (IOException e) {
        assertThat(e.getMessage()).startsWith("it").doesNotContain("\n");
        refused++;
      }
      merged.writeHtml(new ByteArrayOutputStream(), new SourceFiles(noSources));
    }

    assertThat(refused).isBetween(1, 999);
  }

  @Test
  void deepNestingIsRefused() {
    String json = "{\"format\": 1, \"x\": " + "[".repeat(100_000) + "]".repeat(100_000) + "}";

    assertThatIOException()
        .isThrownBy(() -> ReportReader.read(json))
        .withMessageStartingWith("its JSON is damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void anyUsualEncodingOpensWithOrWithoutAMark(Charset charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      Path file = Files.writeString(folder.resolve("r.json"), mark + Samples.frozen(), charset);

      assertThat(ReportText.of(file)).isEqualTo(Samples.frozen());
    }
  }

  @Test
  void aLegacyCodePageIsRefusedAndNotGuessed() throws IOException {
    Path file = Files.writeString(folder.resolve("r.json"), Samples.frozen(), ISO_8859_1);

    assertThatIOException()
        .isThrownBy(() -> ReportText.of(file))
        .withMessageStartingWith("it is not UTF-8 text");
  }

  @Test
  void anOversizedFileIsRefused() throws IOException {
    Path file = folder.resolve("huge.json");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((ReportText.MOST_MEGABYTES << 20) + 1L);
    }

    assertThatIOException()
        .isThrownBy(() -> ReportText.of(file))
        .withMessage("it is larger than 64 MB, the limit for a report");
  }
}
