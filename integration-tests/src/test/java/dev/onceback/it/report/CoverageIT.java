package dev.onceback.it.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import dev.onceback.it.harness.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a build can conclude from the reports of real runs. */
class CoverageIT {
  private static final Program PROGRAM = Program.compile("coverage");
  private static final String MAIN = "app.Sender";
  private static final String ACME = "include=acme.*";

  @Test
  void aCallLeftOpenShowsAtOnceBesideMethodsThatNeverRan() {
    Run run = run(ACME, "send", "send", "flush", "send");

    assertThat(counts(run)).containsExactly("send 3 1", "sendFirst 0 0");
    assertThat(InProcess.commandLine("report", file(run)).succeeded().out())
        .startsWith(
            "Watched: 2 methods guarded, 1 called, 3 calls, 1 pending.",
            "",
            "No findings in 1 report.",
            "",
            "With calls pending: 1 method");
  }

  @Test
  void aMethodThatRanThroughItsInterfacesOverloadIsNotListedAsNeverHavingRun() {
    Run run = Program.compile("coverage-overload").jvm().agent(ACME).run("acme.Main").succeeded();

    assertThat(InProcess.commandLine("report", file(run)).succeeded().out())
        .startsWith("Watched: 3 methods guarded, 2 called, 1 call, 0 pending.")
        .endsWith(
            "Guarded, but never ran: 1 method",
            "  acme.Main$Disk#save(java.util.function.BiConsumer)");
  }

  @OnEveryJdk
  void countsIncludeWhatTheApplicationsShutdownHooksDo(Jdk jdk) throws IOException {
    for (String end : List.of("return", "exit")) {
      try (Running running = jvm(ACME).on(jdk).start(MAIN, "send", "drainInHook", end)) {
        running.awaitLine("in hook");
        awaitCounts(running, "send 1 1");
        running.send("go");

        Run run = running.await().succeeded();

        assertThat(counts(run)).containsExactly("send 2 0", "sendFirst 0 0");
        assertThat(run.folder()).isDirectoryNotContaining("glob:**.tmp");
      }
    }
  }

  @Test
  void aRunningJvmWritesNewCountsAndRestsInBetween() throws IOException {
    String[] steps = {"send", "pause", "awaitNoWriter", "flush", "pause", "send", "pause"};
    try (Running running = jvm(ACME).start(MAIN, steps)) {
      awaitCounts(running, "send 1 1");
      running.send("go");
      awaitCounts(running, "send 1 0");
      running.send("go");
      awaitCounts(running, "send 2 1");
      running.process().destroyForcibly();

      assertThat(counts(running.await())).contains("send 2 1");
    }
  }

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
    return PROGRAM.jvm().agent(options);
  }

  private static Run run(String options, String... steps) {
    return jvm(options).run(MAIN, steps).succeeded();
  }

  private static Path file(Run run) {
    return run.folder().resolve("report.json");
  }

  private static void awaitCounts(Running running, String wanted) {
    Run soFar = new Run(0, List.of(), "", running.folder());
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> Files.exists(file(soFar)) && counts(soFar).contains(wanted));
  }

  /** Each method's name, calls and pending calls. */
  private static List<String> counts(Run run) {
    return objects(run, "methods").stream()
        .map(method ->
            "%s %s %s"
                .formatted(
                    method.get("method").getAsString().replaceAll(".*#|\\(.*", ""),
                    method.get("calls"),
                    method.get("pending")))
        .toList();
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
