package dev.onceback.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a build can conclude from the reports of real runs. */
class CoverageIT {
  private static final Program PROGRAM = Program.compile("coverage");
  private static final String MAIN = "app.Sender";
  private static final String ACME = "include=acme.*";

  @Test
  void aMisspeltPatternCanFailTheBuildAndGetsTheNearestPackage() {
    Run run = run("include=amce.*", "send");

    Run check = InProcess.commandLine("report", file(run), "--fail-on", "unused-pattern");

    assertThat(strings(run, "unusedPatterns")).containsExactly("amce.*");
    assertThat(run.err()).contains("Did you mean include=acme.*?");
    assertThat(check.status()).isOne();
    assertThat(check.err()).contains("Failing on unused-pattern (amce.*).");
    assertThat(check.out()).anyMatch(line -> line.endsWith("Did you mean include=acme.*?"));
    assertThat(InProcess.commandLine("report", file(run), "--fail-on", "any").status()).isZero();
  }

  @Test
  void aPatternThatOnlySkipsIsUnused() {
    Run run = run("include=acme.*,exclude=acme.Queue#send*", "send");

    assertThat(strings(run, "unusedPatterns")).containsExactly("acme.*");
    assertThat(objects(run, "skipped"))
        .filteredOn(method -> method.get("reason").getAsString().equals("it is excluded"))
        .hasSize(2)
        .allMatch(method -> method.get("option").getAsString().isEmpty());
  }

  @Test
  void aBaselinePassesOldFindingsAndFailsANewOne() {
    Run old = run(ACME, "send", "flushTwice");
    Run worse = run(ACME, "send", "sendElsewhere", "flushTwice");
    Path baseline = old.folder().resolve("baseline.txt");
    InProcess.commandLine("report", file(old), "--write-baseline", baseline).succeeded();

    InProcess.commandLine("report", file(old), "--baseline", baseline, "--fail-on", "any")
        .succeeded();
    Run check =
        InProcess.commandLine("report", file(worse), "--baseline", baseline, "--fail-on", "any");

    assertThat(baseline).content().endsWith("BiConsumer) from app.Sender.send\n");
    assertThat(check.status()).isOne();
    assertThat(check.out()).anyMatch(line -> line.endsWith(": 1 new, 1 in the baseline."));
  }

  private static Jvm jvm(String options) {
    return PROGRAM.jvm().flags("-XX:TieredStopAtLevel=1").agent(options);
  }

  private static Run run(String options, String... steps) {
    return jvm(options).run(MAIN, steps).succeeded();
  }

  private static Path file(Run run) {
    return run.folder().resolve("report.json");
  }

  private static List<String> strings(Run run, String key) {
    return run.report().getAsJsonArray(key).asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  private static List<JsonObject> objects(Run run, String key) {
    JsonObject report = run.report();
    return report.has(key)
        ? report.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList()
        : List.of();
  }
}
