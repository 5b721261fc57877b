package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.Samples.finding;
import static dev.onceback.agent.tool.report.Samples.merged;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.onceback.agent.core.report.ReportReader;
import dev.onceback.agent.core.report.ReportedFinding;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MergedReportTest {
  @Test
  void mergesByKindMethodAndCallSiteWithTheGravestFirst() {
    MergedReport merged =
        merged(
            finding("a-new-kind", "A#m()", "here", 900),
            finding("called-synchronously", "A#m()", "here", 500),
            finding("called-twice", "A#m()", "there", 4),
            finding("called-twice", "A#m()", "here", 2),
            finding("called-twice", "B#m()", "here", 1),
            finding("called-twice", "A#m()", "here", 3));

    assertThat(merged.findings())
        .extracting(
            f -> f.example().kind(),
            f -> f.example().callSite(),
            MergedFinding::count,
            MergedFinding::files)
        .containsExactly(
            tuple("called-twice", "here", 5L, "4.json, 6.json"),
            tuple("called-twice", "there", 4L, "3.json"),
            tuple("called-twice", "here", 1L, "5.json"),
            tuple("called-synchronously", "here", 500L, "2.json"),
            tuple("a-new-kind", "here", 900L, "1.json"));
    assertThat(merged.totals())
        .containsExactly(
            Map.entry("called-twice", 10L),
            Map.entry("called-synchronously", 500L),
            Map.entry("a-new-kind", 900L));
  }

  @Test
  void keepsTheMostDetailedExampleWhicheverComesFirst() throws IOException {
    ReportedFinding full = ReportReader.read(Samples.frozen()).findings().get(0);
    ReportedFinding bare = finding(full.kind(), full.method(), full.callSite(), 1);

    assertThat(merged(bare, full, bare).findings())
        .extracting(MergedFinding::example)
        .containsExactly(full);
  }

  @Test
  void aThousandReportsOfOneFaultAreOneFinding() {
    ReportedFinding[] fleet =
        Collections.nCopies(1000, finding("never-called", "A#m()", "here", 7))
            .toArray(ReportedFinding[]::new);

    assertThat(summary(merged(fleet)))
        .contains("1 finding with 7,000 occurrences in 1,000 reports.")
        .contains("Seen in 1.json, 2.json, 3.json, 4.json, 5.json and 995 more.");
  }

  @Test
  void countsDoNotOverflow() {
    ReportedFinding huge = finding("called-twice", "A#m()", "here", Long.MAX_VALUE - 1);

    assertThat(merged(huge, huge).totals()).containsEntry("called-twice", Long.MAX_VALUE);
  }

  @Test
  void theSummaryIsBoundedAndSaysSo() {
    ReportedFinding[] many =
        IntStream.range(0, 50)
            .mapToObj(i -> finding("called-twice", "A#m" + i + "()", "here", 1))
            .toArray(ReportedFinding[]::new);

    String summary = summary(merged(many));

    assertThat(summary.lines().filter(line -> line.contains("A#m"))).hasSize(20);
    assertThat(summary).contains("called-twice: 50", "and 30 more");
  }

  @Test
  void aReportCannotDriveTheTerminal() {
    String summary = summary(merged(finding("x\u001b[2J", "A#m()\nNo findings.", "here", 1)));

    assertThat(summary).doesNotContain("\u001b").contains("A#m()\\nNo findings.");
  }

  private static String summary(MergedReport merged) {
    StringWriter text = new StringWriter();
    merged.printSummary(new PrintWriter(text));
    return text.toString();
  }
}
