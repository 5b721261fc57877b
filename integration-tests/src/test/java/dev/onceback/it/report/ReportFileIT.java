package dev.onceback.it.report;

import static dev.onceback.it.report.Faulty.STEPS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Run;
import dev.onceback.it.harness.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The report file, from start to each kind of end. */
class ReportFileIT {
  private static final String REPORT = "report=report.json";
  private static final String QUIET = REPORT + ",log=off";
  private static final String WARNING = "Cannot write the report";
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @OnEveryJdk
  void aCleanRunReplacesAStaleReportAndLoadsNothingCostly(Jdk jdk) throws IOException {
    Jvm jvm = Faulty.jvm(REPORT).on(jdk).flags("-Xlog:class+load:file=classes.txt");
    Files.writeString(jvm.folder().resolve("report.json"), "stale");

    Run run = jvm.run(STEPS).succeeded();

    assertThat(run.err()).isEmpty();
    assertThat(run.report().get("format").getAsInt()).isEqualTo(1);
    assertThat(run.findings()).isEmpty();
    assertThat(jvm.folder().resolve("classes.txt"))
        .content()
        .doesNotContain("jdk.jfr", "javax.management", "sun.nio.ch.IOUtil");
  }

  @Test
  void exitKeepsItsStatusAndLeavesExactCountsAndNoValues() {
    Run run = Faulty.jvm(QUIET).run(STEPS, "getMany", "exit");

    assertThat(run.status()).isEqualTo(7);
    assertThat(run.tally())
        .containsExactly("called-synchronously get 1000", "called-twice get 1000");
    assertThat(run.findings("called-twice").get(0).stacks())
        .containsOnlyKeys("call", "first", "second")
        .allSatisfy((step, frames) -> assertThat(frames).isNotEmpty());
    assertThat(run.report().toString()).doesNotContain("secret");
  }

  @Test
  void aKilledJvmLeavesAValidRecentReport() {
    try (Running running = Faulty.jvm(QUIET).start(STEPS, "started", "getForever")) {
      running.awaitLine("started");
      awaitReport(running, report -> total(report) > 0);
      long early = total(soFar(running));
      awaitReport(running, report -> total(report) > early);

      running.process().destroyForcibly();

      assertThat(total(running.await())).isGreaterThan(early);
    }
  }

  @OnEveryJdk
  void findingsFromTheApplicationsShutdownHooksGetIn(Jdk jdk) throws IOException {
    try (Running running = Faulty.jvm(QUIET).on(jdk).start(STEPS, "getInHook")) {
      running.awaitLine("in hook");
      running.send("go");

      Run run = running.await().succeeded();

      assertThat(run.tally()).containsExactly("called-synchronously get 2", "called-twice get 2");
      assertThat(run.folder()).isDirectoryNotContaining("glob:**.tmp");
    }
  }

  @Test
  void percentPIsTheProcessIdAndFoldersAreMade() {
    try (Running running = Faulty.jvm("report=a/b/run-%p.json").start(STEPS, "get")) {
      Run run = running.await().succeeded();

      assertThat(run.folder().resolve("a/b/run-" + running.process().pid() + ".json"))
          .content()
          .contains("called-twice");
    }
  }

  @Test
  void anUnwritablePathStopsTheJvmBeforeMain() throws IOException {
    Jvm jvm = Faulty.jvm("report=plain/run.json");
    Files.createFile(jvm.folder().resolve("plain"));

    Run run = jvm.run(STEPS, "started");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .contains("plain/run.json", "plain is not a folder");
  }

  /** A limit on the size of files fails a write as a full disk does, and needs no privilege. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskWarnsOnceMarksTheLastReportAndIsForgiven() throws Exception {
    String[] steps = {"get", "started", "pause", "removeFromDeep", "getMany", "done", "pause"};
    try (Running running = Faulty.jvm(REPORT).start(STEPS, steps)) {
      running.awaitLine("started");
      awaitReport(running, report -> total(report) == 2);
      limitFileSize(running, "6000");
      running.send("go");
      running.awaitLine("done");
      Path err = running.folder().resolve("stderr.txt");
      await().atMost(PATIENCE).until(() -> Files.readString(err).contains(WARNING));

      assertThat(soFar(running).tally()).contains("called-twice get 1");
      assertThat(soFar(running).report().get("stale").getAsBoolean()).isTrue();

      limitFileSize(running, "unlimited");
      running.send("go");
      Run run = running.await().succeeded();
      assertThat(run.err()).containsOnlyOnce(WARNING);
      assertThat(run.report().get("stale").getAsBoolean()).isFalse();
      assertThat(run.tally()).contains("called-twice get 1001", "called-twice remove 1");
      assertThat(run.folder()).isDirectoryNotContaining("glob:**.tmp");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aDiskFullFromTheStartStopsNothingAndLeavesNoStaleReport() throws IOException {
    Jvm jvm = Faulty.jvm(REPORT).on(jdkThatCannotWriteFiles());
    Files.writeString(jvm.folder().resolve("report.json"), "stale");

    Run run = jvm.run(STEPS, "get", "done", "exit");

    assertThat(run.status()).isEqualTo(7);
    assertThat(String.join("\n", run.out())).containsOnlyOnce(WARNING).contains("done");
    assertThat(run.folder().toFile().list()).containsOnly("stdout.txt", "stderr.txt");
  }

  /** Its output goes through a pipe, which the limit does not touch. */
  private static Jdk jdkThatCannotWriteFiles() throws IOException {
    Jdk jdk = new Jdk(Jdk.CURRENT.version(), Build.scratch("jdk"));
    Files.createDirectories(jdk.tool("java").getParent());
    Files.writeString(
        jdk.tool("java"),
        """
        #!/usr/bin/env bash
        set -o pipefail
        (ulimit -f 0; exec '%s' "$@") 2>&1 | cat
        """
            .formatted(Jdk.CURRENT.tool("java")));
    assertThat(jdk.tool("java").toFile().setExecutable(true)).isTrue();
    return jdk;
  }

  private static void limitFileSize(Running running, String bytes) throws Exception {
    String pid = Long.toString(running.process().pid());
    Process prlimit = new ProcessBuilder("prlimit", "--pid", pid, "--fsize=" + bytes + ":").start();
    assertThat(prlimit.waitFor()).isZero();
  }

  /** A report that does not parse fails the test, whenever it is read. */
  private static void awaitReport(Running running, Predicate<Run> condition) {
    await().atMost(PATIENCE).until(() -> soFar(running), condition);
  }

  private static Run soFar(Running running) {
    return new Run(0, List.of(), "", running.folder());
  }

  private static long total(Run run) {
    return run.findings().stream().mapToLong(Run.Finding::count).sum();
  }
}
