package dev.onceback.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gradle.testkit.runner.BuildResult;
import org.gradle.testkit.runner.TaskOutcome;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A library and a Spring Boot application that share a file of rules, in the Groovy DSL. */
class ModulesTest {
  private static TestBuild build;

  @BeforeAll
  static void copy(@TempDir Path scratch) throws IOException {
    build = TestBuild.of("src/test/projects/modules", scratch);
  }

  @Test
  void oneReportGatesEveryModuleEvenFromTheCaches() throws IOException {
    String[] gate = {"clean", ":oncebackReport", "--sarif=build/all.sarif"};
    assertThat(build.fails(gate).getOutput())
        .contains("2 findings with 2 occurrences in 2 reports", "Failing on called-twice.");

    BuildResult again = build.fails(gate);

    assertThat(again.getOutput())
        .contains("Reusing configuration cache", "2 findings with 2 occurrences in 2 reports");
    assertThat(List.of(":store:oncebackStubs", ":store:test", ":app:compileJava", ":app:test"))
        .allMatch(task -> again.task(task).getOutcome() == TaskOutcome.FROM_CACHE);
    assertThat(build.file("build/all.sarif"))
        .content()
        .contains("store/src/main/java/com/acme/store/Store.java", "onceback-report/");

    build.succeeds(":oncebackReport", "--write-baseline=baseline.txt");
    assertThat(build.succeeds(":oncebackReport").getOutput()).contains("0 new, 2 in the baseline");
  }

  @Test
  void aTestThatRunsAgainReplacesItsReportAndKeepsItsCoverage() throws IOException {
    build.succeeds(":store:test");

    assertThat(
            build
                .succeeds(":store:test", "--rerun", ":store:check", ":store:jacocoTestReport")
                .getOutput())
        .contains("in 1 report")
        .doesNotContain("does not match");
    List<String> rows =
        Files.readAllLines(build.file("store/build/reports/jacoco/test/jacocoTestReport.csv"));
    assertThat(Integer.parseInt(rows.get(1).split(",", -1)[4]))
        .as("instructions covered")
        .isPositive();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void everyWayToStartTheApplicationHasTheOverloads() throws Exception {
    assertThat(
            build
                .succeeds(
                    "bootRun",
                    "migrate",
                    "oncebackEmbed",
                    ":store:oncebackWeave",
                    "installBootDist",
                    "-x",
                    ":store:oncebackEmbed")
                .getOutput())
        .containsSubsequence("value of key", "value of key");

    assertThat(build.java("-jar", build.file("app/build/libs/app-onceback.jar").toString()))
        .contains("value of key");
    assertThat(build.execute(List.of(build.file("app/build/install/app-boot/bin/app").toString())))
        .contains("value of key");
    String woven =
        String.join(
            File.pathSeparator,
            build.file("app/build/classes/java/main").toString(),
            build.file("store/build/libs/store-woven.jar").toString(),
            new File("../runtime/target/onceback-runtime.jar").getAbsolutePath());
    assertThat(build.java("-cp", woven, "com.acme.app.App")).contains("value of key");
  }

  @Test
  void aBadOptionIsNamed() {
    assertThat(build.fails(":store:testClasses", "-Pmode=stict").getOutput())
        .contains("Bad option 'mode=stict' in the onceback block");
  }

  @Test
  void skippingLeavesTheDependenciesAsTheyAre() {
    assertThat(build.fails(":app:compileJava", "-Ponceback.skip").getOutput())
        .contains("getAsync(String)");
  }
}
