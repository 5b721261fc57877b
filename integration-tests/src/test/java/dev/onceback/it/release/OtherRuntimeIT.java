package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import org.junit.jupiter.api.Test;

/** An application has the runtime of another release than the agent's on its class path. */
class OtherRuntimeIT {
  private static final Program PROGRAM = Program.compile("pending");
  private static final Program RUNTIME = Program.compile("other-runtime");

  private static Jvm withRevision(int revision) {
    return PROGRAM
        .jvm()
        .classPath(RUNTIME.toJar("onceback-runtime.jar"))
        .flags("-Drevision=" + revision)
        .agent("include=acme.*");
  }

  @OnEveryJdk
  void anEarlierOneGivesWayToTheAgents(Jdk jdk) {
    Run run = withRevision(1).on(jdk).run("app.Operator", "once").succeeded();

    assertThat(run.out()).containsExactly("1 wrapped value");
    assertThat(run.tally()).containsExactly("called-twice get 1");
  }

  @Test
  void aLaterOneIsLeftAloneAndNothingIsGuarded() {
    Run run = withRevision(1000).run("app.Losses", "largeCallbacks").succeeded();

    assertThat(run.err()).contains("nothing is guarded", "another release of onceback-runtime");
  }
}
