package dev.onceback.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every call is known until it completes, whether or not it was traced. */
class TrackingIT {
  private static final Program PROGRAM = Program.compile("pending");

  private static Jvm jvm(String options) {
    return PROGRAM
        .jvm()
        .optimising()
        .flags("-XX:+ExitOnOutOfMemoryError")
        .agent("include=acme.*" + options);
  }

  private static Run inSmallHeap(String options, String scene) {
    return jvm(options).flags("-Xmx64m").run("app.Losses", scene).succeeded();
  }

  @Test
  void threeLostAmongSixMillionAreExactlyThree() {
    assertThat(inSmallHeap("", "threeInSixMillion").tally()).containsExactly("never-called get 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ",timeout=10m"})
  void tenMillionHealthyCallsFitASmallHeapAndAreNoFinding(String options) {
    assertThat(inSmallHeap(options, "tenMillionHealthy").findings()).isEmpty();
  }

  @Test
  void aFloodOfLossesFitsASmallHeap() {
    assertThat(inSmallHeap("", "threeMillionLost").tally())
        .containsExactly("never-called get 3000000");
  }

  @Test
  void largeCallbacksThatHaveRunDoNotPileUp() {
    assertThat(inSmallHeap("", "largeCallbacks").findings()).isEmpty();
  }

  @Test
  void callsOutliveTheirThreads() {
    assertThat(inSmallHeap("", "dyingThreads").tally()).containsExactly("never-called get 3000");
  }

  @Test
  void fiveLostAmongAMillionVirtualThreadsAreExactlyFive() {
    Run run = jvm("").flags("-Xmx400m").run("app.Losses", "virtualThreads");

    assertThat(run.succeeded().tally()).containsExactly("never-called get 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {",trace=off", ",trace=all"})
  void noCallbackThreadOrLoaderIsKeptAlive(String options) {
    assertThat(inSmallHeap(options, "nothingIsKept").tally()).containsExactly("never-called get 1");
  }

  @Test
  void aLossWithoutAStackHasLaterCallsTraced() {
    Run run = inSmallHeap("", "rareLosses");

    assertThat(run.tally()).containsExactly("never-called get 20");
    assertThat(run.findings().get(0).stacks().get("call").get(0)).startsWith("app.Losses.lose(");
  }

  @Test
  void noTimeoutIsEarlyOrWaitsForAnothersCallback() {
    Run run = jvm(",timeout=100ms").run("app.Timeouts", "noneIsEarly", "blockedCallbacks");

    assertThat(run.succeeded().out()).containsExactly("timeouts=50000 early=0", "all began");
    assertThat(run.tally()).containsExactly("never-called get 50000", "never-called put 20");
  }

  @Test
  void theMBeanCountsCallsAndThoseThatArePending() {
    assertThat(jvm(",jmx=on").run("app.Operator", "figures").succeeded().out())
        .containsExactlyInAnyOrder(
            "Pending 7",
            "acme.Store#get(java.util.Queue,acme.Callback) 1000 7",
            "acme.Store#put(java.util.Queue,acme.Callback) 0 0");
  }
}
