package dev.onceback.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A library with no preset, whose callbacks are not plain at a glance. */
class InferenceIT {
  private static final Path LIBRARY = Program.compile("inference/library").toJar("ledger.jar");
  private static final Program PROGRAM =
      Program.compileAgainstStubs(
          "inference/application", List.of(LIBRARY), List.of(LIBRARY), "--library", "acme.*");
  private static final String OVERLOADS =
      "overloads: [entry 7, record a, b, readComplete reported the status -3, with \"entry -1\"., no name]";

  private static Run play(String options, String... scenes) {
    return PROGRAM.jvm().agent("library=acme.*" + options).run("app.Scenes", scenes).succeeded();
  }

  private static List<String> faults(Run run) {
    return run.tally().stream().filter(line -> !line.startsWith("called-synchronously")).toList();
  }

  @Test
  void inferredShapesAreGuardedAndTheirOverloadsYieldTheValue() {
    Run run = play("", "overloads", "notLast");

    assertThat(run.out()).containsExactly(OVERLOADS, "notLast: [record a]");
    assertThat(faults(run)).containsExactly("called-twice get 1");
  }

  @Test
  void callbackOfAVariableTypeIsWatchedInPlace() {
    Run run = play("", "typeVariable");

    assertThat(run.out()).containsExactly("typeVariable: [typed]");
    assertThat(faults(run)).containsExactly("called-twice typed 1");
  }

  @Test
  void aSecondSuccessIsReportedButDeliveredWhereTheMethodMayTakeListeners() {
    Run run = play("", "twiceInDoubt");

    assertThat(run.out()).containsExactly("twiceInDoubt: [r0, r1]");
    assertThat(faults(run)).containsExactly("called-twice emit 1");
  }

  @Test
  void aListenerIsSaidToBeOneOnceInPlaceOfAFinding() {
    Run run = play("", "listener");

    assertThat(run.out()).containsExactly("listener: [r0, r1, r2, r3, r4, r0, r1, r2, r3, r4]");
    assertThat(run.findings()).isEmpty();
    assertThat(run.err()).containsOnlyOnce("add exclude=acme.Ledger#emit");
  }

  @Test
  void aHandlerThatAcceptsOwesACompletionAndOneThatDeclinesDoesNot() {
    Run run = play(",timeout=100ms", "handlers");

    assertThat(run.out()).containsExactly("handlers: [200, 404, 500]");
    assertThat(run.findings())
        .singleElement()
        .satisfies(finding -> {
          assertThat(finding.kind()).isEqualTo("never-called");
          assertThat(finding.method()).startsWith("app.Scenes$Shop#handle");
        });
  }

  @Test
  void recursionIsNamedBeforeItOverflows() {
    assertThat(play(",mode=report", "recursion").err())
        .containsOnlyOnce("Recursion through acme.Ledger#read");
  }

  @Test
  void scanGivesEachDecisionItsEvidenceAndItsConfidence() {
    assertThat(Jvm.commandLine("scan", "--all", LIBRARY.toString()).succeeded().out())
        .anyMatch(line ->
            line.matches(
                " +read\\(.* likely +its callback's readComplete takes a status, .*; Ledger.read calls it"))
        .anyMatch(line ->
            line.matches(" +emit\\(.* possible +its callback is named as an acknowledgement; .*"));
  }

  @Test
  void theRulesThatScanSuggestsDescribeWhatItInferred() throws IOException {
    List<String> suggestion =
        Jvm.commandLine("scan", "--suggest", LIBRARY.toString()).succeeded().out();
    List<String> rules =
        suggestion.stream()
            .filter(line -> line.startsWith("# rule."))
            .map(line -> line.substring(2))
            .toList();
    Path config = Files.write(Build.scratch("suggested").resolve("acme.properties"), rules);

    assertThat(rules).contains("rule.readcallback.status = 0", "rule.listener.success = onSuccess");
    assertThat(
            PROGRAM
                .jvm()
                .agent("config=" + config)
                .run("app.Scenes", "overloads")
                .succeeded()
                .out())
        .containsExactly(OVERLOADS);
  }
}
