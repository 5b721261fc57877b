package dev.onceback.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Legal habits of libraries and their users that a guard must not break. */
class AwkwardLibraryIT {
  private static final Program PROGRAM =
      Program.compile(
          "awkward/application",
          List.of(
              Program.compile("awkward/library", List.of(Build.RUNTIME)).toJar("broker.jar"),
              Build.RUNTIME));

  private static Run play(String options, String... scenes) {
    return PROGRAM.jvm().agent(options).run("app.Habits", scenes).succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"trace=all", "trace=off", "timeout=1m"})
  void eachHabitKeepsWorking(String option) {
    Run run =
        play(
            "include=acme.Broker," + option,
            "notification",
            "cancelled",
            "guardReused",
            "handedOnAfterCompleting",
            "comparable",
            "namesake",
            "librarysOwn",
            "receiver",
            "unreceived",
            "untraced",
            "onCancel");

    assertThat(run.out())
        .containsExactly(
            "notification: try 2, try 2",
            "cancelled: true",
            "guardReused: one, two",
            "handedOnAfterCompleting: refused",
            "comparable: rank1",
            "namesake: 1, 2, end",
            "librarysOwn: tagged=true",
            "receiver: first",
            "unreceived: closed, name, closed, failed",
            "untraced: try 2 kept",
            "onCancel: stopped, stopped");
    assertThat(run.tally())
        .filteredOn(line -> line.startsWith("called-twice") || line.startsWith("unguarded"))
        .containsExactly("called-twice failThenSend 1", "called-twice repeat 1");
  }

  @Test
  void failureIsMadeOnlyWhereItIsTrueAndCanBeHeard() {
    Run run = play("include=acme.Broker,throws=callback,timeout=50ms", "noWayToHear", "halfAPair");

    assertThat(run.out())
        .containsExactly("noWayToHear: caught kept", "halfAPair: TimeoutException");
    assertThat(run.tally()).containsExactly("never-called pair 1");
  }

  @Test
  void implementationInheritedFromAnUnchosenClassIsGuarded() {
    assertThat(play("include=acme.Broker.Source+", "inherited").tally())
        .contains("called-twice load 1");
  }
}
