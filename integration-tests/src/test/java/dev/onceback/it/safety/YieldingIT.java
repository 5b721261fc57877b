package dev.onceback.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a guard would stop a working program, it gives way. */
class YieldingIT {
  private static final Program PROGRAM = Program.compile("yielding");

  private static Run play(String options, String scene) {
    return PROGRAM
        .jvm()
        .agent("include=acme.*" + options)
        .flags("-Xmx48m")
        .run("app.Scenes", scene)
        .succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {",mode=report", ",mode=enforce"})
  void aFindingWaitsForABlockedLogAndItsThreadDoesNot(String mode) {
    Run run = play(mode, "blockedLog");

    assertThat(run.out()).containsExactly("while the log is blocked");
    assertThat(run.err()).contains("called-synchronously: acme.Depot#get");
  }

  @ParameterizedTest
  @CsvSource({
    "initialiser, in an initialiser, A class was being initialised",
    "shutdownHook, in a hook, The JVM was exiting"
  })
  void aCallbackRunsInPlaceWhereNoOtherThreadCouldRunIt(String scene, String output, String why) {
    Run run = play("", scene);

    assertThat(run.out()).containsExactly(output);
    assertThat(run.err()).contains(why);
  }

  @Test
  void anInitialiserIsSeenThoughThrowablesHaveNoTraces() {
    Run run =
        PROGRAM
            .jvm()
            .agent("include=acme.*")
            .flags("-XX:-StackTraceInThrowable")
            .run("app.Scenes", "initialiser");

    assertThat(run.succeeded().out()).containsExactly("in an initialiser");
  }

  @Test
  void aListenerThatIsSentAndCancelledForEverDoesNotFillTheHeap() {
    Run run = play(",mode=report", "cancelledForEver");

    assertThat(run.out()).containsExactly("all cancelled");
    assertThat(run.findings()).isEmpty();
  }

  @Test
  void theFirstGuardedCallFitsTheSmallestStack() {
    Run run = play("", "smallStack");

    assertThat(run.out()).containsExactly("on a small stack");
    assertThat(run.findings("called-synchronously")).hasSize(1);
  }

  @Test
  void deferredResultsDoNotFillTheHeap() {
    Run run = play("", "largeResults");

    assertThat(run.out()).containsExactly("all read");
    assertThat(run.tally()).containsExactly("called-synchronously read 300");
  }

  @Test
  void aHandleExcusesOnlyTheCallThatWasCancelled() {
    Run run = play(",timeout=300ms", "tickets");

    assertThat(run.out()).containsExactly("1 timed out");
    assertThat(run.tally()).containsExactly("never-called order 1");
  }
}
