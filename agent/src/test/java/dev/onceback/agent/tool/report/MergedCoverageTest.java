package dev.onceback.agent.tool.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.agent.core.report.GuardedMethod;
import dev.onceback.agent.core.report.Report;
import dev.onceback.agent.core.report.ReportReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergedCoverageTest {
  private static final String OLD = "'limits': []";

  @Test
  void theFindingsComeBetweenOneLineOfCoverageAndTheListsOfMethods() throws IOException {
    MergedReport merged =
        merged(
            """
            'methods': [{'method': 'A#get()', 'calls': 1200, 'pending': 1},
                        {'method': 'A#put()', 'calls': 0}, {'method': 'A#idle()', 'calls': 0}],
            'skipped': [{'method': 'A#each()', 'reason': 'it is not public', 'option': 'include=A#each'}]
            """,
            """
            'methods': [{'method': 'A#get()', 'calls': 3, 'pending': 2}, {'method': 'A#put()', 'calls': 1}],
            'skipped': [{'method': 'A#idle()', 'reason': 'it is excluded'}]
            """,
            OLD);

    assertThat(summary(merged))
        .isEqualToNormalizingNewlines(
            """
            Watched: 3 methods guarded, 2 called, 1,204 calls, 3 pending.
            Coverage is unknown for 1 of 3 reports.

            No findings in 3 reports.

            With calls pending: 1 method
              A#get(): 1,203 calls, 3 pending

            Guarded, but never ran: 1 method
              A#idle()

            Skipped: 1 method
              A#each()
                It is not public. To take it: include=A#each
            """);
  }

  @Test
  void aRunThatWatchedNothingSaysSo() throws IOException {
    assertThat(summary(merged("'methods': []"))).contains("No method was guarded");
    assertThat(summary(merged("'methods': [{'method': 'A#m()', 'calls': 0}]")))
        .contains("No guarded method was called");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'unusedPatterns': ['a.*'], 'usedPatterns': [] | 'unusedPatterns': [], 'usedPatterns': ['a.*'] | false
          'unusedPatterns': ['a.*'], 'usedPatterns': [] | 'unusedPatterns': [], 'usedPatterns': ['b.*'] | true
          'unusedPatterns': ['a.*'], 'usedPatterns': [] | 'limits': []                                  | true
          'unusedPatterns': ['a.*']                     | 'unusedPatterns': ['a.*']                     | true
          'unusedPatterns': ['a.*']                     | 'unusedPatterns': []                          | false
          """)
  void aPatternIsUnusedOnlyIfNoForkUsedIt(String one, String other, boolean unused)
      throws IOException {
    assertThat(merged(one, other).unusedPatterns().containsKey("a.*")).isEqualTo(unused);
    assertThat(merged(other, one).unusedPatterns().containsKey("a.*")).isEqualTo(unused);
  }

  /**
   * Half of each report's methods are its own, so work that grew with the total would never end.
   */
  @Test
  void aThousandReportsOfAThousandMethodsMerge() {
    MergedReport merged = new MergedReport();
    for (int i = 0; i < 1000; i++) {
      String own = "Fork" + i;
      List<GuardedMethod> methods =
          IntStream.range(0, 1000)
              .mapToObj(m -> new GuardedMethod((m < 500 ? "Shared" : own) + "#m" + m, 2, 1, false))
              .toList();
      merged.add(new Report(List.of(), List.of(), methods, List.of(), null, "", false), own);
    }

    assertThat(merged.coverage().guarded()).isEqualTo(500_500);
    assertThat(merged.coverage().calls()).isEqualTo(2_000_000);
    assertThat(merged.coverage().of("Shared#m7"))
        .isEqualTo(new GuardedMethod("Shared#m7", 2000, 1000, false));
  }

  private static MergedReport merged(String... fieldsOfEach) throws IOException {
    MergedReport merged = new MergedReport();
    for (String fields : fieldsOfEach) {
      String json = "{'format': 1, 'findings': [], " + fields + "}";
      merged.add(ReportReader.read(json.replace('\'', '"')), "run.json");
    }
    return merged;
  }

  private static String summary(MergedReport merged) {
    StringWriter text = new StringWriter();
    merged.printSummary(new PrintWriter(text));
    return text.toString();
  }
}
