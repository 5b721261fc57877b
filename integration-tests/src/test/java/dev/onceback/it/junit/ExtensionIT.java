package dev.onceback.it.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the test classes in {@code programs/junit} and checks which of them JUnit failed. */
class ExtensionIT {
  private static final Path EXTENSION = Build.ROOT.resolve("junit/target/onceback-junit.jar");
  private static final String RULES =
      "include=acme.Store,rule.server.include=acme.Store#accept,rule.server.waits=forever";
  private static final String PARALLEL =
      " junit.jupiter.execution.parallel.enabled=true"
          + " junit.jupiter.execution.parallel.mode.default=concurrent"
          + " junit.jupiter.execution.parallel.config.strategy=fixed"
          + " junit.jupiter.execution.parallel.config.fixed.parallelism=8";
  private static final String DETECT = " junit.jupiter.extensions.autodetection.enabled=true";

  /** The runs in each JVM. The first needs a JVM in which nothing is left running. */
  private enum Scene {
    LEFTOVERS("Leftovers"),
    ONE_AT_A_TIME("Verdicts"),
    ALL_AT_ONCE("Verdicts Plain junit.onceback.grace=2s" + PARALLEL),
    OVERLAP("Overlap junit.onceback.grace=200ms" + PARALLEL),
    ONE_METHOD("OneMethod"),
    LIFECYCLES("Lifecycles"),
    DETECTED("Plain junit.onceback.allow=called-synchronously" + DETECT),
    BASELINE("Debts junit.onceback.baseline=baseline.txt"),
    BAD_BASELINE("Debts junit.onceback.baseline=damaged.txt"),
    BAD_GRACE("Overlap junit.onceback.grace=soon"),
    BAD_KIND("Overlap junit.onceback.allow=called-thrice");

    private final String request;

    Scene(String request) {
      this.request = request;
    }
  }

  private static final List<String> VERDICTS =
      List.of(
          "twice: called-twice",
          "thrice: called-twice",
          "synchronous: called-synchronously",
          "owed: never-called",
          "futureOwed: never-called",
          "futureTwice: called-twice",
          "failsItselfToo: called-twice",
          "fromCallback: called-twice",
          "onOwnThread: called-twice",
          "onOwnPool: called-twice",
          "lambdaOnSharedPool: called-twice",
          "classOnSharedPool: called-twice",
          "onTimeoutThread: called-twice",
          "preemptively: called-twice",
          "repetition2: called-twice",
          "dynamicTwice: called-twice",
          "expectedInVain: Expected the finding",
          "allowedAnother: called-twice",
          "inBeforeEach: called-twice",
          "inAfterEach: called-twice",
          "Fixture: called-twice",
          "expectedByClassInVain: Expected the finding");

  private static Path classes;
  private static Run onJunit5;
  private static Run onJunit6;

  /** JUnit 6 gets the newest JDK, and a second copy of the runtime on its class path. */
  @BeforeAll
  static void runEveryScene() throws IOException {
    classes = Program.compile("junit", junit(5)).classes();
    String[] requests =
        Arrays.stream(Scene.values()).map(scene -> scene.request).toArray(String[]::new);
    Jvm newest = jvm(6).classPath(Build.RUNTIME);
    try (var five = withBaselines(jvm(5)).agent(RULES).start("app.Runner", requests);
        var six = withBaselines(newest).agent(RULES).start("app.Runner", requests)) {
      onJunit5 = five.await();
      onJunit6 = six.await();
    }
  }

  private static Jvm withBaselines(Jvm jvm) throws IOException {
    String entry = "called-synchronously acme.Store#atOnce(acme.Callback) from app.Debts.old\r\n";
    Files.writeString(jvm.folder().resolve("baseline.txt"), entry, StandardCharsets.UTF_16);
    Files.writeString(jvm.folder().resolve("damaged.txt"), entry + "=======");
    return jvm;
  }

  private static List<Path> junit(int major) {
    List<Path> jars = new ArrayList<>(List.of(EXTENSION));
    jars.addAll(
        Libraries.of(
            "org.junit.jupiter:junit-jupiter-engine:" + (major == 5 ? "5.14.5" : "6.1.3"),
            "org.junit.jupiter:junit-jupiter-params:" + (major == 5 ? "5.14.5" : "6.1.3"),
            "org.junit.platform:junit-platform-launcher:" + (major == 5 ? "1.14.5" : "6.1.3")));
    return jars;
  }

  private static Jvm jvm(int major) {
    return new Jvm().classPath(classes).classPath(junit(major));
  }

  @SuppressWarnings("EnumOrdinal") // Runs are numbered in the order of their scenes.
  private static Results results(int major, Scene scene) {
    return Results.of(major == 5 ? onJunit5 : onJunit6, scene.ordinal());
  }

  @OnBoth
  void failsExactlyTheTestsThatCausedFindings(int junit) {
    Results results = results(junit, Scene.ONE_AT_A_TIME);
    assertThat(results.failures()).containsExactlyInAnyOrderElementsOf(VERDICTS);
    assertThat(results.passed())
        .contains("clean", "inFlight", "patient", "methodThrew", "futureCancelled", "futureClean")
        .contains("expected", "expectedOwed", "expectingFactory", "allowedTwoWays");
    assertThat(results.byName().get("expectedButAborted").status()).isEqualTo("ABORTED");
  }

  @OnBoth
  void failsTheSameTestsInParallelBesideOnesWithoutTheExtension(int junit) {
    Results results = results(junit, Scene.ALL_AT_ONCE);
    assertThat(results.failures()).containsExactlyInAnyOrderElementsOf(VERDICTS);
    assertThat(results.passed()).contains("plainTwice", "plainSynchronous");
  }

  @OnBoth
  void failureShowsTheStacks(int junit) {
    Results results = results(junit, Scene.ONE_AT_A_TIME);
    assertThat(results.message("twice"))
        .startsWith("called-twice: acme.Store#twice(acme.Callback)")
        .containsSubsequence(
            "Called on thread", "app.Verdicts.twice(", "First on", "Store.java:", "Second on");
    assertThat(results.message("owed"))
        .containsSubsequence(
            "still owed 1000 ms after Verdicts.owed ended",
            "Pending in this JVM: ",
            "app.Verdicts.owed(");
    assertThat(results.message("thrice")).contains("This happened 3 times.");
    assertThat(results.message("failsItselfToo")).startsWith("its own failure");
  }

  @OnBoth
  void whatAnEarlierTestLeftBehindFailsTheClassAndNotTheBystander(int junit) {
    Results results = results(junit, Scene.LEFTOVERS);
    assertThat(results.failures())
        .containsExactly(
            "Leftovers: called-synchronously, called-twice, called-twice",
            "usesIdleSharedPool: called-twice");
    assertThat(results.message("Leftovers"))
        .contains("belongs to Leftovers.leavesRepeat, which had already ended")
        .contains("belongs to Leftovers.leavesTask, which had already ended")
        .contains("Its thread was started by Leftovers.leavesThread");
  }

  @OnBoth
  void startingASharedPoolsThreadDoesNotMakeATestGuilty(int junit) {
    Results results = results(junit, Scene.OVERLAP);
    assertThat(results.failures())
        .containsExactly("Overlap: called-twice", "user: called-synchronously");
    assertThat(results.message("Overlap"))
        .contains("cannot be traced to one test", "Overlap.starter", "Overlap.user");
  }

  @OnBoth
  void lateFindingFailsTheRunIfNoClassCanFail(int junit) {
    Results results = results(junit, Scene.ONE_METHOD);
    assertThat(results.failures()).containsExactly("JUnit Jupiter: called-twice");
    assertThat(results.message("JUnit Jupiter")).contains("belongs to OneMethod.annotated");
  }

  @OnBoth
  void followsAutoCloseOneInstanceInterfacesAndParameterisedClasses(int junit) {
    Results results = results(junit, Scene.LIFECYCLES);
    assertThat(results.failures())
        .containsExactly(
            "FaultyConstructor: called-synchronously",
            "Parameterised: called-synchronously",
            "inEachInvocation: never-called",
            "lostDespiteClose: never-called");
    assertThat(results.passed())
        .contains("answeredByClose", "Closing", "AllowedConstructor", "allowedByInterface");
    assertThat(results.message("inEachInvocation"))
        .containsPattern("after Parameterised \\[2].*true");
  }

  @OnBoth
  void isDetectedAndTakesKindsToAllowEverywhere(int junit) {
    Results results = results(junit, Scene.DETECTED);
    assertThat(results.failures()).containsExactly("plainTwice: called-twice");
    assertThat(results.passed()).contains("plainSynchronous");
  }

  @OnBoth
  void aBaselinePassesOldFindingsAndHidesNoNewOne(int junit) {
    Results results = results(junit, Scene.BASELINE);
    assertThat(results.failures()).containsExactly("oldAndNew: called-synchronously");
    assertThat(results.passed()).contains("onlyOld", "oldAndExpected");
    assertThat(results.message("oldAndNew"))
        .contains("add to baseline.txt: called-synchronously acme.Store#atOnce(")
        .endsWith(" from app.Debts.oldAndNew");
  }

  @Test
  void badParametersAreNamed() {
    assertThat(results(5, Scene.BAD_BASELINE).message("Debts"))
        .contains("junit.onceback.baseline: cannot read damaged.txt: line 2 is not");
    assertThat(results(5, Scene.BAD_GRACE).message("Overlap"))
        .contains("junit.onceback.grace: 'soon' is not a duration");
    assertThat(results(5, Scene.BAD_KIND).message("Overlap"))
        .contains("junit.onceback.allow: 'called-thrice' is not one of called-twice");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void saysHowToAddTheAgentEvenIfItsJarIsOnTheClassPath(boolean onClassPath) {
    Jvm jvm = jvm(5).classPath(onClassPath ? List.of(Build.AGENT) : List.of());
    Results results = Results.of(jvm.run("app.Runner", "Overlap OneMethod"), 0);
    for (String name : List.of("Overlap", "annotated")) {
      assertThat(results.message(name))
          .startsWith("The Onceback agent is not running")
          .containsOnlyOnce("-javaagent:")
          .endsWith("onceback-maven-plugin does that.");
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest(name = "JUnit {0}")
  @ValueSource(ints = {5, 6})
  private @interface OnBoth {}
}
