package dev.onceback.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import dev.onceback.it.harness.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Floods, blocked callbacks, faults and exits, with nothing lost and nothing delivered twice. */
class LoadIT {
  private static final Program PROGRAM =
      Program.compile(
          "load",
          Stream.concat(
                  Stream.of(Build.RUNTIME),
                  Libraries.of("io.netty:netty-common:4.2.21.Final").stream())
              .toList());

  private static final String TAKE_OVER = "so another thread takes over";
  private static final String ALL_BLOCKED = "All 256 tick threads are in slow or blocked callbacks";
  private static final String CALLER_RUNS = "so the thread that deferred them runs them";
  private static final String UNFINISHED = "deferred callbacks are unfinished";

  private static final List<String> ZERO_TO_99 =
      IntStream.range(0, 100).mapToObj(Integer::toString).toList();

  private static Jvm jvm(String options) {
    return PROGRAM
        .jvm()
        .optimising()
        .flags("-XX:+ExitOnOutOfMemoryError")
        .agent("include=acme.*" + options);
  }

  private static Run flood(String heap, String scene, int calls) {
    return jvm("").flags("-Xmx" + heap).run("app.Floods", scene, "" + calls).succeeded();
  }

  private static String once(int callbacks) {
    return "delivered=" + callbacks + " repeated=0";
  }

  @Test
  void tenMillionCompletionsIntoSlowerCallbacksFitASmallHeap() {
    Run run = flood("64m", "tightLoop", 10_000_000);
    assertThat(run.out()).containsExactly(once(10_000_000));
    assertThat(run.tally()).containsExactly("called-synchronously get 10000000");
  }

  @Test
  void callbacksThatEachDeferMoreFitASmallHeap() {
    assertThat(flood("16m", "fanOut", 2_000_000).out()).containsExactly(once(2_000_000));
  }

  @Test
  void aCallerMayTakeTheLockThatItsCallbacksNeedOnEveryIteration() {
    assertThat(flood("16m", "lockEachTime", 300_000).out()).containsExactly(once(300_000));
  }

  @Test
  void callbacksWaitForTheLockThatTheirCallerHolds() {
    Run run = flood("64m", "lockThroughout", 30_000);
    assertThat(run.out())
        .containsExactly("ranUnderTheLock=false", once(30_000) + " duringOwnCall=0");
    assertThat(run.err()).doesNotContain(CALLER_RUNS);
  }

  @Test
  void aCallerThatHoldsTheLockRunsItsBacklogRatherThanFillTheHeap() {
    Run run = flood("16m", "lockThroughout", 170_000);
    assertThat(run.out())
        .containsExactly("ranUnderTheLock=true", once(170_000) + " duringOwnCall=0");
    assertThat(run.err()).containsOnlyOnce(CALLER_RUNS);
  }

  @Test
  void virtualThreadsNeedFewPlatformThreadsAndAreNotPinned() {
    Run run = jvm("").run("app.Floods", "virtualThreads", "100000").succeeded();
    assertThat(run.out()).hasSize(3).startsWith(once(120_000) + " offTickThreads=0", "pinned=0");
    int jvmsOwn = 30 + Runtime.getRuntime().availableProcessors();
    assertThat(Integer.parseInt(run.out().get(2))).as("peak threads").isLessThan(264 + jvmsOwn);
  }

  @Test
  void anotherThreadTakesOverFromABlockedCallbackWithOneWarning() {
    Run run = jvm("").run("app.Blocking", "othersWait").succeeded();
    assertThat(run.out()).containsExactly("othersWait: " + once(99) + ", then " + once(100));
    assertThat(run.err()).contains(TAKE_OVER).containsOnlyOnce("support.Await.zero");
  }

  @Test
  void callbacksMayWaitOnNestedCallsEvenIfThereAreMoreOfThemThanThreads() {
    Run run =
        jvm("")
            .run("app.Blocking", "nested", "nestedBehindMany", "nestedFromManyThreads")
            .succeeded();
    assertThat(run.out())
        .containsExactly(
            "nested: " + once(3),
            "nestedBehindMany: " + once(400),
            "nestedFromManyThreads: " + once(400));
    assertThat(run.err().lines().filter(line -> line.contains(TAKE_OVER))).hasSize(5);
  }

  @Test
  void manyBlockedCallbacksTakeABoundedNumberOfThreads() throws IOException {
    try (Running running = jvm("").start("app.Blocking", "manyBlocked")) {
      running.awaitLine("full");
      Awaitility.await()
          .atMost(Duration.ofMinutes(3))
          .failFast(() -> !running.process().isAlive())
          .until(
              () -> Files.readString(running.folder().resolve("stderr.txt")).contains(ALL_BLOCKED));
      running.send("go on");
      Run run = running.await().succeeded();
      assertThat(run.out())
          .containsExactly("full", "manyBlocked: started=256 threads=256, then " + once(400));
      assertThat(run.err()).containsOnlyOnce(ALL_BLOCKED);
    }
  }

  @Test
  void aCallbackThatAnExecutorRefusesRunsOnceAllTheSame() {
    Run run = jvm(",tick=app.Faults.Fickle").run("app.Faults", "refused").succeeded();
    assertThat(run.out()).containsExactly("refused: " + once(300));
    assertThat(run.err()).containsOnlyOnce("Refused callbacks run on a tick thread");
  }

  @Test
  void whatAStoppedEventLoopRefusesRunsOnATickThread() {
    Run run = jvm("").run("app.StoppedLoop").succeeded();
    assertThat(run.out()).containsExactly(once(50), once(50));
    assertThat(run.err()).containsOnlyOnce("Refused callbacks run on a tick thread");
  }

  @Test
  void anInterruptStaysWithTheThreadOrCallbackThatItWasMeantFor() {
    assertThat(
            jvm("").run("app.Faults", "interruptedCaller", "interruptedCallback").succeeded().out())
        .containsExactly(
            "interruptedCaller: " + once(20_000) + " stillInterrupted=true",
            "interruptedCallback: " + once(1000) + " inherited=0");
  }

  /** Tracing is off because a traced call runs out of stack before it reaches the scheduler. */
  @OnEveryJdk
  void runningOutOfStackAnywhereInAGuardLosesNothingAndBreaksNothing(Jdk jdk) {
    Run run =
        jvm(",trace=off")
            .on(jdk)
            .flags("-Xss256k")
            .run(
                "app.Faults",
                "warmUp",
                "overflowInGuard",
                "overflowAfterThrow",
                "overflowInCallback")
            .succeeded();
    assertThat(run.out())
        .containsExactly(
            "warmUp: delivered=100",
            "overflowInGuard: none lost, repeated=0",
            "overflowAfterThrow: replaced=0",
            "overflowInCallback: StackOverflowError next=1");
    assertThat(run.err()).doesNotContain("VM warning");
  }

  @Test
  void aSmallStackIsEnoughEvenForInterpretedCode() {
    Run run = jvm("").flags("-Xint", "-Xss256k").run("app.Exits", "pending");
    assertThat(run.out()).containsExactlyInAnyOrderElementsOf(ZERO_TO_99);
    assertThat(run.tally()).containsExactly("called-synchronously get 101");
  }

  @ParameterizedTest
  @CsvSource({
    "pending, 7",
    "fromCallback, 7",
    "firstFromHook, 0",
    "lateFromHook, 0",
    "busyDaemon, 0"
  })
  void theJvmExitsWithItsStatusOncePendingCallbacksHaveRun(String scene, int status) {
    Run run = jvm("").run("app.Exits", scene);
    assertThat(run.out()).containsExactlyInAnyOrderElementsOf(ZERO_TO_99);
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void aCallbackThatNeverReturnsDoesNotPreventExit() {
    Run run = jvm("").run("app.Exits", "blockedForEver");
    assertThat(run.status()).isEqualTo(7);
    assertThat(run.err()).containsOnlyOnce(UNFINISHED);
  }
}
