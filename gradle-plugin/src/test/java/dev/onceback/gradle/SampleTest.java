package dev.onceback.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The manual's example, in the Kotlin DSL. */
class SampleTest {
  private static TestBuild build;

  @BeforeAll
  static void copy(@TempDir Path scratch) throws IOException {
    build = TestBuild.of("../docs/examples", scratch);
  }

  @Test
  void runCallsAnOverloadOfALibrary() {
    assertThat(build.succeeds("run").getOutput()).contains("404");
  }

  @Test
  void aDoubleCallbackFailsItsTestAndStillReachesTheReport() {
    assertThat(build.fails("test").getOutput())
        .contains("called-twice: shop.Checkout$Gateway#charge", "1 test completed, 1 failed");

    assertThat(build.fails("oncebackReport", "--fail-on=called-twice").getOutput())
        .contains("1 finding with 1 occurrence in 1 report", "Failing on called-twice.");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theDistributionHoldsTheAgentAndNoStubsAndExplainsAMissingFlag() throws Exception {
    build.succeeds("installDist");
    Path home = build.file("build/install/shop");

    assertThat(build.execute(List.of(home.resolve("bin/shop").toString()))).contains("404");
    assertThat(home.resolve("bin/shop.bat"))
        .content()
        .contains(
            "\"-javaagent:%APP_HOME%/onceback/onceback-agent.jar=preset=okhttp,include=shop.*\"");
    assertThat(build.java("-cp", home.resolve("lib") + File.separator + "*", "shop.Status"))
        .contains("NoSuchMethodError: okhttp3.Call#enqueue() is an overload", "preset=okhttp");
  }

  @Test
  void checkFindsTheMissingReturnWithoutRunningIt() {
    assertThat(
            build.fails("oncebackCheck", "--fail-on=any", "--sarif=build/check.sarif").getOutput())
        .contains("shop.Checkout$Gateway#", "Failing on called-twice");
    assertThat(build.file("build/check.sarif")).content().contains("src/shop/Checkout.java");
  }

  /** It asks as an IDE does, through the Tooling API. */
  @Test
  void anIdeIsGivenTheStubs() throws IOException {
    assertThat(build.ideLibraries())
        .anyMatch(jar ->
            jar.getName().equals("okhttp-4.12.0.jar") && jar.getPath().contains("transformed"));
  }
}
