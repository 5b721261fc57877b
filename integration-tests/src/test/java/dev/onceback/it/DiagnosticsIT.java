package dev.onceback.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiagnosticsIT {
  private static final Program PROGRAM = Program.compile("diagnostics");
  private static final String POST = "acme.Mailbox#post(acme.Mailbox$Receipt)";

  private static Run play(String options, String scene) {
    return PROGRAM
        .jvm()
        .agent("include=acme.Mailbox" + options)
        .run("app.Faults", scene)
        .succeeded();
  }

  private static void assertAllThreeStacks(Run.Finding finding) {
    assertThat(finding.stacks().get("call").get(0))
        .matches("app\\.Faults\\.call\\(Faults\\.java:\\d+\\)");
    assertThat(finding.stacks().get("first").get(0)).startsWith("app.Faults.first(");
    assertThat(finding.stacks().get("second").get(0)).startsWith("app.Faults.second(");
  }

  @Test
  void findingTellsItsStoryWithoutValuesOrOurFrames() {
    Path jar = PROGRAM.toJar("mail-1.0.jar");
    Run run =
        new Jvm()
            .classPath(jar)
            .agent("include=acme.*,mode=report")
            .run("app.Faults", "story")
            .succeeded();

    assertThat(run.findings()).singleElement().satisfies(DiagnosticsIT::assertAllThreeStacks);
    assertThat(run.err())
        .containsSubsequence(
            "called-twice: " + POST + " in mail-1.0.jar",
            "Called on thread \"main\"",
            "-> at app.Faults.call(",
            "First on thread \"main\"",
            " ms after the call: onSuccess(java.lang.String)",
            "-> at app.Faults.first(",
            "Second on thread \"reader\"",
            " ms after the first: onFailure(java.io.IOException: reset)",
            "-> at app.Faults.second(",
            "Look for a missing return");
    assertThat(run.err() + run.report()).doesNotContain("hunter2", "dev.onceback", "$Onceback");
  }

  @Test
  void faultAfterManyCleanCallsGetsItsStacksAndAnExactCount() {
    assertThat(play("", "afterManyCleanCalls").findings())
        .singleElement()
        .satisfies(finding -> {
          assertThat(finding.count()).isEqualTo(3);
          assertAllThreeStacks(finding);
        });
  }

  @Test
  void traceOffCountsButTakesNoStacks() {
    Run run = play(",trace=off", "afterManyCleanCalls");

    assertThat(run.tally()).containsExactly("called-twice post 3");
    assertThat(run.findings().get(0).stacks().values()).allMatch(List::isEmpty);
  }

  @Test
  void repeatsFoldByCallSite() {
    assertThat(play("", "twoCallSites").findings())
        .extracting(Run.Finding::count)
        .containsExactlyInAnyOrder(2L, 1L);
  }

  @Test
  void millionFindingsFitASmallHeapAndOneMessage() {
    Run run =
        PROGRAM
            .jvm()
            .flags("-Xmx16m")
            .agent("include=acme.*")
            .run("app.Faults", "million")
            .succeeded();

    assertThat(run.tally()).containsExactly("called-twice post 1000000");
    assertThat(run.err()).containsOnlyOnce("called-twice");
  }

  @OnEveryJdk
  void collectedCallbackIsReportedAndItsFutureFails(Jdk jdk) {
    Run run =
        PROGRAM.jvm().on(jdk).agent("include=acme.*").run("app.Faults", "collected").succeeded();

    assertThat(run.out())
        .containsExactly(
            "refused",
            "never-called: acme.Mailbox#lose(acme.Mailbox$Receipt) lost its callback without completing it");
    assertThat(run.tally()).containsExactly("never-called lose 2");
    assertThat(run.err()).contains("garbage-collected", "-> at app.Faults.collected(");
  }

  @Test
  void callPendingAtExitIsReportedUnlessItMayWaitForever() {
    Run run = play("", "pendingAtExit");

    assertThat(run.tally()).containsExactly("never-called keep 1");
    assertThat(run.err()).contains("still pending at exit");
    assertThat(play(",waits=forever", "pendingAtExit").findings()).isEmpty();
  }

  @OnEveryJdk
  void timeoutFailsTheCallbackAndALateCompletionIsNoRepeat(Jdk jdk) {
    Run run =
        PROGRAM
            .jvm()
            .on(jdk)
            .agent("include=acme.*,timeout=50ms,trace=off,mode=strict")
            .run("app.Faults", "timedOut")
            .succeeded();

    assertThat(run.out()).containsExactly("IOException TimeoutException", "TimeoutException");
    assertThat(run.tally()).containsExactly("never-called keep 1", "never-called lose 1");
  }

  @Test
  void timeoutOnlyRecordsInReportMode() {
    Run run = play(",timeout=50ms,mode=report", "overdue");

    assertThat(run.out()).containsExactly("late");
    assertThat(run.tally()).containsExactly("never-called keep 1");
    assertThat(
            run.report().getAsJsonArray("findings").get(0).getAsJsonObject().get("late").getAsInt())
        .isEqualTo(1);
  }

  @Test
  void logGoesWhereItIsSent() {
    assertThat(play(",log=off", "story").err()).isEmpty();
    assertThat(play(",log=system", "storyAndItsLog").err())
        .contains("WARNING: called-twice")
        .doesNotContain("[onceback]");
  }

  @Test
  void patternThatDidNothingSaysWhatToChange() {
    Run run =
        PROGRAM
            .jvm()
            .agent("include=acme.Mailbx:acme.Mailbox.Courier:acme.Mailbox#nothing")
            .run("app.Faults", "idle")
            .succeeded();

    assertThat(run.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("include=acme.Mailbx matched no class", "spelling"),
            line -> assertThat(line).contains("no implementation", "include=acme.Mailbox$Courier+"),
            line ->
                assertThat(line)
                    .contains("include=acme.Mailbox#nothing matched no callback method"));
  }

  @Test
  void byteBuddyIsNotLoadedUntilANameMatches() {
    Run run =
        PROGRAM
            .jvm()
            .flags("-verbose:class")
            .agent("include=other.*:other.Store+,preset=all")
            .run("app.Faults", "story")
            .succeeded();

    assertThat(run.out())
        .anyMatch(line -> line.contains("dev.onceback.agent.jvm.install.Transformer"))
        .noneMatch(line -> line.contains("bytebuddy"));
  }
}
