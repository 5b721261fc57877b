package dev.onceback.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Looks at what Maven made of the projects in {@code src/it}. */
class ProjectsIT {
  private static final Path PROJECTS = Path.of(System.getProperty("projects.folder"));
  private static final Path OKHTTP = PROJECTS.resolve("okhttp");
  private static final Path DOUBLE_CALLBACK = PROJECTS.resolve("double-callback");
  private static final Path REACTOR = PROJECTS.resolve("reactor");

  @Test
  void surefireAndFailsafeEachRunWithTheAgentAndLeaveAReport() throws IOException {
    assertThat(builds(OKHTTP).get(1))
        .containsSubsequence(
            "Tests run: 3, Failures: 0, Errors: 0, Skipped: 0, Time",
            "com.acme.PagesTest",
            "Tests run: 3, Failures: 0, Errors: 0, Skipped: 0, Time",
            "com.acme.PagesIT");
    assertThat(reportsOf(OKHTTP)).hasSize(2);
    assertThat(OKHTTP.resolve("target/onceback/report.html")).isNotEmptyFile();
  }

  @Test
  void jacocoRecognisesAClassThatOncebackRewrote() throws IOException {
    assertThat(builds(OKHTTP).get(1)).doesNotContain("does not match");
    String[] row =
        Files.readAllLines(OKHTTP.resolve("target/site/jacoco/jacoco.csv")).get(1).split(",", -1);
    assertThat(row[2]).isEqualTo("Pages");
    assertThat(Integer.parseInt(row[4])).as("instructions covered").isPositive();
  }

  @Test
  void doubleCallbackFailsItsTestWithTheStacks() throws IOException {
    assertThat(builds(DOUBLE_CALLBACK).get(0))
        .containsSubsequence(
            "StoreTest.refusesAnEmptyKey",
            "called-twice: com.acme.Store#get",
            "Store.java:10",
            "Store.java:12",
            "Tests run: 2, Failures: 1, Errors: 0");
  }

  @Test
  void theManualsExampleCompilesAndFailsItsTestAsItSays() throws IOException {
    assertThat(builds(PROJECTS.resolve("manual/examples")).get(0))
        .containsSubsequence(
            "called-twice: shop.Checkout$Gateway#charge", "Tests run: 1, Failures: 1, Errors: 0");
  }

  @Test
  void reportFailsTheBuildOnThisBuildsFindingsAlone() throws IOException {
    assertThat(builds(DOUBLE_CALLBACK).get(1)).contains("Failing on called-twice.");
    assertThat(reportsOf(DOUBLE_CALLBACK)).hasSize(1);
    assertThat(DOUBLE_CALLBACK.resolve("target/onceback/report.html"))
        .content()
        .contains("refusesAnEmptyKey");
  }

  @Test
  void oneBaselineServesTheTestsAndTheReport() throws IOException {
    assertThat(DOUBLE_CALLBACK.resolve("baseline.txt"))
        .content()
        .contains("called-twice com.acme.Store#get(", " from com.acme.StoreTest.refusesAnEmptyKey");
    assertThat(builds(DOUBLE_CALLBACK).get(4))
        .contains("Tests run: 2, Failures: 0, Errors: 0", "in 1 report: 0 new")
        .doesNotContain("Failing on called");
  }

  @Test
  void aMisspeltPatternIsAWarningThatCanFailTheBuild() throws IOException {
    assertThat(builds(DOUBLE_CALLBACK).get(4))
        .containsSubsequence(
            "[WARNING] Unused pattern: include=com.acem.*",
            "Did you mean include=com.acme.*?",
            "Failing on unused-pattern (com.acem.*).");
  }

  @Test
  void checkFailsTheBuildOnTheModulesClasses() throws IOException {
    assertThat(builds(DOUBLE_CALLBACK).get(5))
        .containsSubsequence(
            "called-twice: com.acme.Store#get",
            "Store.java:10",
            "Store.java:12",
            "Failing on called-twice.");
    assertThat(DOUBLE_CALLBACK.resolve("target/onceback/check.html"))
        .content()
        .contains("Store.java:12");
    assertThat(DOUBLE_CALLBACK.resolve("target/check.sarif"))
        .content()
        .contains("src/main/java/com/acme/Store.java", "onceback-check/com.acme/double-callback/");
  }

  @Test
  void checkReadsNamedDependenciesInPlaceOfTheModule() throws IOException {
    assertThat(builds(OKHTTP).get(2))
        .containsPattern("No findings. Checked [1-9]\\d* methods? in \\d{3} classes");
  }

  @Test
  void sarifNamesTheSourceFiles() {
    assertThat(DOUBLE_CALLBACK.resolve("target/onceback.sarif"))
        .content()
        .contains("src/main/java/com/acme/Store.java", "src/test/java/com/acme/StoreTest.java");
  }

  @Test
  void aModuleWithoutAReportGetsAWarningAndItsParentNone() throws IOException {
    assertThat(builds(REACTOR).get(1))
        .contains(
            "[INFO] No test has run with the agent", "[WARNING] No test has run with the agent");
  }

  @ParameterizedTest
  @CsvSource({
    "oldest/modules, Apache Maven 3.8.7",
    "modules, Apache Maven 3.1",
    "four/modules, Apache Maven 4."
  })
  void modulesShareOneSummarySarifFileAndBaseline(String name, String maven) throws IOException {
    Path project = PROJECTS.resolve(name);

    assertThat(builds(project).get(0))
        .containsSubsequence(maven, "Onceback, for all modules:", "in 2 reports", "BUILD SUCCESS")
        .doesNotContain("Unused pattern");
    for (String file : List.of("all.sarif", "baseline.txt")) {
      assertThat(project.resolve(file)).content().contains("OrdersTest#load", "StockTest#load");
    }
  }

  @Test
  void aBuildThatIsCutShortKeepsItsPageAndTheModulesOwnSarifFile() throws IOException {
    Path project = PROJECTS.resolve("modules");

    assertThat(builds(project).get(1))
        .contains("baseline.txt is left as it was", "Failing on called-twice");
    assertThat(project.resolve("target/onceback/report.html"))
        .content()
        .contains("OrdersTest#load");
    assertThat(project.resolve("orders/target/own.sarif"))
        .content()
        .contains("\"onceback/com.acme/orders/\"");
  }

  @Test
  void springBootRunsTheApplicationWithTheAgentUnasked() throws IOException {
    assertThat(builds(REACTOR).get(2)).contains("value of key");
  }

  @Test
  void unchangedStubsAreNotRebuiltAndNothingIsRecompiled() throws IOException {
    List<String> builds = builds(DOUBLE_CALLBACK);
    assertThat(builds.get(0)).contains("Wrote stubs", "Compiling 1 source file");
    assertThat(builds.get(1)).doesNotContain("Wrote stubs", "Compiling 1 source file");
  }

  @Test
  void badOptionFailsTheBuildAtOnce() throws IOException {
    assertThat(builds(DOUBLE_CALLBACK).get(2))
        .contains("Bad option 'mode=stict' in the plugin's configuration", "strict");
  }

  @Test
  void kotlinAwaitsOverloadsAndHearsOfThoseThatItKnowsByAnotherName() throws IOException {
    String log = builds(PROJECTS.resolve("kotlin")).get(0);
    assertThat(log).contains("Tests run: 6, Failures: 0, Errors: 0, Skipped: 0");
    assertThat(log.lines().filter(line -> line.contains("In Kotlin the overload of")))
        .extracting(line -> line.substring(line.indexOf(") is ") + ") is ".length()))
        .containsExactly(
            "loadFuture: load is taken.",
            "saveFuture: save is taken.",
            "countFuture: count is taken.");
  }

  @Test
  void reactorBuilds() throws IOException {
    assertThat(builds(REACTOR).get(1)).contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0");
  }

  /** The first two show that a placeholder would be noticed. */
  @ParameterizedTest
  @CsvSource({
    "okhttp/target/onceback/stubs/main/com.squareup.okhttp3/okhttp/okhttp-4.12.0.jar, okhttp3/Call, true",
    "reactor/app/target/onceback/stubs/main/com.acme/store/store-1.jar, com/acme/store/Store, true",
    "okhttp/target/okhttp-1.jar, com/acme/Pages, false",
    "okhttp/target/okhttp-1-shaded.jar, okhttp3/Call, false",
    "reactor/app/target/app-1-jar-with-dependencies.jar, com/acme/store/Store, false",
    "reactor/app/target/app-1-boot.jar, com/acme/store/Store, false",
    "okhttp/target/okhttp-1.war, okhttp3/Call, false",
    "reactor/web/target/web-1.war, com/acme/store/Store, false",
    "../repository/com/acme/store/1/store-1.jar, com/acme/store/Store, false"
  })
  void onlyStubsHoldPlaceholders(String archive, String type, boolean isStub) throws IOException {
    assertThat(classFiles(Files.readAllBytes(PROJECTS.resolve(archive)), type + ".class"))
        .singleElement()
        .matches(classFile -> classFile.contains("Onceback placeholder") == isStub);
  }

  @Test
  void argumentFileRunsTheApplication() throws Exception {
    assertThat(
            java(
                REACTOR.resolve("app"),
                "@target/onceback/agent.args",
                "-jar",
                "target/app-1-boot.jar",
                "key"))
        .contains("value of key");
  }

  @Test
  void aForgottenFlagExplainsItself() throws Exception {
    assertThat(java(REACTOR.resolve("app"), "-jar", "target/app-1-boot.jar", "key"))
        .filteredOn(line -> line.contains("NoSuchMethodError"))
        .singleElement()
        .asString()
        .contains(
            "com.acme.store.Store#getAsync(java.lang.String)",
            "-javaagent:onceback-agent.jar=suffix=Async,config=target/onceback/rules.properties",
            "embed");
  }

  @Test
  void theEmbeddedJarIsInstalledAndNeedsNoOtherFile(@TempDir Path empty) throws Exception {
    Files.copy(
        PROJECTS.resolve("../repository/com/acme/app/1/app-1-onceback.jar"),
        empty.resolve("app.jar"));

    assertThat(java(empty, "-jar", "app.jar", "key")).containsExactly("value of key");
  }

  @Test
  void aWovenModuleAndItsWovenDependencyNeedNoAgent() throws Exception {
    List<String> lines =
        java(
            REACTOR.resolve("woven"),
            "-cp",
            "target/woven-1-shaded.jar",
            "com.acme.woven.Cache",
            "key");

    assertThat(lines)
        .filteredOn(line -> !line.startsWith("[onceback]"))
        .containsExactly("value of key");
    assertThat(lines).anyMatch(line -> line.contains("called-twice: com.acme.woven.Cache#get"));
  }

  @Test
  void eachBuildWeavesWhatTheCompilerWrote() throws IOException {
    assertThat(builds(REACTOR).get(1))
        .containsPattern("weave.woven with 1 guarded method and 1 overload")
        .contains("Running com.acme.woven.CacheTest")
        .doesNotContain("woven before");
  }

  /** The lines that a JVM prints, on either stream. */
  private static List<String> java(Path folder, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Path out = Files.createTempFile(PROJECTS, "java-", ".txt");
    Process java =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    try {
      assertThat(java.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      java.destroyForcibly();
    }
    return Files.readAllLines(out);
  }

  /** The log of each invocation of Maven. */
  private static List<String> builds(Path project) throws IOException {
    String[] parts =
        Files.readString(project.resolve("build.log")).split("(?=Apache Maven \\d)", -1);
    return List.of(parts).stream().filter(part -> part.contains("BUILD ")).toList();
  }

  private static List<Path> reportsOf(Path project) throws IOException {
    return new ReportFolder(project.resolve("target/onceback/reports")).files();
  }

  /** Each copy of a class in an archive or in the jars inside it, a character to a byte. */
  private static List<String> classFiles(byte[] archive, String name) throws IOException {
    List<String> found = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().endsWith(name)) {
          found.add(new String(zip.readAllBytes(), StandardCharsets.ISO_8859_1));
        } else if (entry.getName().endsWith(".jar")) {
          found.addAll(classFiles(zip.readAllBytes(), name));
        }
      }
    }
    return found;
  }
}
