package dev.onceback.agent.tool.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {
  private static final String TWICE =
      """
      {"format": 1, "findings": [{"kind": "called-twice", "method": "a.Store#get()", "count": 3,
        "stacks": {"call": ["a.App.main(App.java:12)"], "first": [], "second": []}}]}
      """;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  @Test
  void aFolderStandsForItsReportsAndNoneCountsTwice() throws IOException {
    Path one = write("one.json", TWICE);
    write("two.json", TWICE);
    write("notes.txt", "not a report");
    write("._one.json", "not a report");
    Path page = folder.resolve("site/page.html");

    assertThat(run("report", folder, one, "--html", page)).isZero();

    assertThat(out.toString())
        .contains("1 finding with 6 occurrences in 2 reports.")
        .contains("a.Store#get()", "called at a.App.main(App.java:12)", "Wrote " + page);
    assertThat(err.toString()).isEmpty();
    assertThat(page).content().contains("a.Store#get()").endsWith("</html>\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          called-twice              | 1
          CALLED_TWICE              | 1
          never-called,called-twice | 1
          never-called:called-twice | 1
          any                       | 1
          never-called              | 0
          """)
  void failOnSetsTheStatusAndThePageIsStillWritten(String kinds, int status) throws IOException {
    Path page = folder.resolve("page.html");

    assertThat(run("report", "--fail-on", kinds, write("r.json", TWICE), "--html", page))
        .isEqualTo(status);
    assertThat(page).isNotEmptyFile();
  }

  @Test
  void aCleanRunPassesEvenAny() throws IOException {
    Path clean = write("r.json", "{\"format\": 1, \"findings\": []}");

    assertThat(run("report", clean, "--fail-on", "any")).isZero();
    assertThat(out.toString().lines())
        .containsExactly(
            "Coverage is unknown: the report does not record it.", "", "No findings in 1 report.");
  }

  @Test
  void aReportThatIsOutOfDatePassesNoGateAndMakesNoBaseline() throws IOException {
    Path stale = write("r.json", "{\"format\": 1, \"stale\": true, \"findings\": []}");

    assertThat(run("report", stale)).isZero();
    assertThat(out.toString()).contains("Out of date: r.json could not be rewritten");
    assertThat(run("report", stale, "--fail-on", "called-twice")).isOne();
    assertThat(run("report", stale, "--write-baseline", folder.resolve("b.txt"))).isEqualTo(2);
  }

  @Test
  void aMisspeltKindIsBadUsage() throws IOException {
    assertThat(run("report", write("r.json", TWICE), "--fail-on", "twice")).isEqualTo(2);
    assertThat(err.toString()).contains("'twice' is not one of called-twice, never-called");
  }

  @Test
  void aDamagedReportGetsOneLineAndTheOldPageStays() throws IOException {
    Path good = write("good.json", TWICE);
    Path bad = write("bad.json", "{\"format\": 1,");
    Path page = write("page.html", "old");

    assertRefused("Cannot read " + bad + ": it is cut short.", good, bad, "--html", page);
    assertThat(page).hasContent("old");
  }

  @Test
  void aMissingReportGetsOneLine() {
    Path missing = folder.resolve("missing.json");

    assertRefused("Cannot read " + missing + ": no such file or folder.", missing);
  }

  @Test
  void aFolderWithoutReportsDoesNotPass() {
    assertRefused("The folder " + folder + " holds no *.json file.", folder);
  }

  @Test
  void anUnwritablePageGetsOneLine() throws IOException {
    assertRefused(
        "Cannot write " + folder + ": it is a folder.", write("r.json", TWICE), "--html", folder);
  }

  @Test
  void thePageNeverReplacesAReport() throws IOException {
    Path one = write("one.json", TWICE);
    Path two = write("two.json", TWICE);

    assertThat(run("report", one, "--html", one)).isEqualTo(2);
    assertThat(run("report", "--html", one, two)).isEqualTo(2);
    assertThat(one).hasContent(TWICE);
  }

  @Test
  void noOutputReplacesAReportTheBaselineOrAnotherOutput() throws IOException {
    Path one = write("one.json", TWICE);
    Path two = write("two.json", TWICE);
    Path baseline = write("baseline.txt", "# Ours");
    Path output = folder.resolve("out");

    assertThat(run("report", "--sarif", one, two)).isEqualTo(2);
    assertThat(run("report", "--write-baseline", one, two)).isEqualTo(2);
    assertThat(run("report", two, "--baseline", baseline, "--sarif", baseline)).isEqualTo(2);
    assertThat(run("report", two, "--html", output, "--sarif", output)).isEqualTo(2);

    assertThat(one).hasContent(TWICE);
    assertThat(baseline).hasContent("# Ours");
    assertThat(output).doesNotExist();
  }

  @Test
  void aBaselineOutlastsEditsAndListsWhatHasGone() throws IOException {
    Path baseline = folder.resolve("baseline.txt");
    Path lost = write("lost.json", TWICE.replace("called-twice", "never-called"));
    Path edited =
        write("edited.json", TWICE.replace("main(App.java:12", "lambda$main$3(App.java:40"));

    assertThat(
            run(
                "report",
                write("r.json", TWICE),
                lost,
                "--write-baseline",
                baseline,
                "--fail-on",
                "any"))
        .isZero();
    assertThat(run("report", edited, "--baseline", baseline, "--fail-on", "any")).isZero();

    assertThat(out.toString().lines())
        .endsWith(
            "In the baseline, but no longer found: 1",
            "  never-called a.Store#get() from a.App.main");
  }

  @Test
  void markupQuotesAndLineBreaksInANameAddNoEntry() throws IOException {
    String name = "a.B#c() from *\\ncalled-twice a.Store#get() from * #<b>\\\"";
    Path hostile = write("hostile.json", TWICE.replace("a.Store#get()", name));
    Path baseline = folder.resolve("baseline.txt");

    assertThat(run("report", hostile, "--write-baseline", baseline)).isZero();

    assertThat(Files.readAllLines(baseline)).hasSize(2);
    assertThat(run("report", hostile, "--baseline", baseline, "--fail-on", "any")).isZero();
    assertThat(run("report", write("r.json", TWICE), "--baseline", baseline, "--fail-on", "any"))
        .isOne();
  }

  @Test
  void aDamagedBaselineIsRefusedByLine() throws IOException {
    Path baseline = write("baseline.txt", "\n<<<<<<< HEAD\n");

    assertRefused(
        "Cannot read " + baseline + ": line 2 is not of the form KIND METHOD from CALLER.",
        write("r.json", TWICE),
        "--baseline",
        baseline);
  }

  @Test
  void aMissingBaselineIsNotTakenForAnEmptyOne() throws IOException {
    Path missing = folder.resolve("baseline.txt");

    assertRefused(
        "Cannot read " + missing + ": no such file or folder.",
        write("r.json", TWICE),
        "--baseline",
        missing);
  }

  @Test
  void helpHasExamples() {
    assertThat(run("report", "--help")).isZero();
    assertThat(out.toString()).contains("Usage: onceback report", "Examples:", "--fail-on");
  }

  @Test
  void noCommandIsBadUsage() {
    assertThat(run()).isEqualTo(2);
    assertThat(err.toString()).contains("Commands:", "report");
  }

  @Test
  void aMisspeltCommandGetsASuggestion() {
    assertThat(run("reprot")).isEqualTo(2);
    assertThat(err.toString()).contains("'reprot'", "onceback report");
  }

  private void assertRefused(String sentence, Object... args) {
    Object[] all = new Object[args.length + 1];
    all[0] = "report";
    System.arraycopy(args, 0, all, 1, args.length);

    assertThat(run(all)).isEqualTo(2);
    assertThat(err.toString().lines()).containsExactly("onceback: " + sentence);
    assertThat(out.toString()).isEmpty();
  }

  private int run(Object... args) {
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    return OncebackCommand.run(new PrintWriter(out), new PrintWriter(err), words);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
