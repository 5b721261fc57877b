package dev.onceback.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each line is how often a repeated callback ran, what the library held, and a future's value. */
class OffSwitchIT {
  private static final Program PROGRAM = Program.compile("pending");
  private static final String OFF_FLAG = "-javaagent:" + Build.AGENT + "=guards=off";

  private static Jvm jvm(String options) {
    return PROGRAM.jvm().agent("include=acme.*" + options);
  }

  @Test
  void guardsOffLeavesTheOverloadsAndNothingElse() {
    for (Jvm jvm :
        List.of(
            jvm(",guards=off"),
            jvm(",guards=on").environment("ONCEBACK_GUARDS", "off"),
            jvm("").flags("-Donceback.guards=off"),
            jvm("").flags(OFF_FLAG),
            PROGRAM.jvm().flags(OFF_FLAG).agent("include=acme.*"))) {
      Run run = jvm.run("app.Operator", "once").succeeded();

      assertThat(run.out()).containsExactly("2 unwrapped value");
      assertThat(run.findings()).isEmpty();
      assertThat(run.report().getAsJsonArray("methods")).isEmpty();
      assertThat(run.err()).isEmpty();
    }
  }

  @Test
  void anotherWordForOffIsNotTakenForOn() {
    Run run = jvm("").environment("ONCEBACK_GUARDS", "false").run("app.Operator", "once");

    assertThat(run.err()).contains("Did you mean 'off'?");
  }

  @Test
  void theMBeanSwitchesARunningJvm() {
    Run run = jvm(",jmx=on").run("app.Operator", "report", "off", "loud", "enforce").succeeded();

    assertThat(run.out())
        .containsExactly(
            "enforce: 1 wrapped value",
            "report: 2 wrapped value",
            "off: 2 unwrapped value",
            "Mode takes enforce, report or off, not 'loud'",
            "enforce: 1 wrapped value");
    assertThat(run.tally()).containsExactly("called-twice get 3");
  }

  @Test
  void guardsThatStartedOffCanBeSwitchedOn() {
    assertThat(jvm(",guards=off,jmx=on").run("app.Operator", "enforce").succeeded().out())
        .containsExactly("off: 2 unwrapped value", "enforce: 1 wrapped value");
  }
}
