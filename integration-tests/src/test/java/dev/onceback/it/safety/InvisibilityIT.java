package dev.onceback.it.safety;

import static dev.onceback.it.safety.Acme.INCLUDE;
import static dev.onceback.it.safety.Acme.IN_FORCE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an application could notice of the agent, apart from the guarantees. */
class InvisibilityIT {
  private static final Program QUIET = Acme.with("hosts/quiet");

  @OnEveryJdk
  void aCleanRunPrintsNothing(Jdk jdk) {
    for (String flag : List.of("-Xshare:on", "-Xshare:off", "-Xverify:all")) {
      Run run = QUIET.jvm().on(jdk).agent("include=*,jmx=on").flags(flag).run("quiet.Orderly");

      assertThat(run.succeeded().out()).as(flag).containsExactly("guarded", "overloaded");
      assertThat(run.err()).as(flag).isEmpty();
      assertThat(run.findings()).isEmpty();
    }
  }

  @OnEveryJdk
  void aLogManagerChosenInMainTakesEffectAndGetsTheWarnings(Jdk jdk) {
    Run run = QUIET.jvm().on(jdk).agent("include=*,log=system,jmx=on").run("quiet.OwnLogging");

    assertThat(run.succeeded().out())
        .containsExactly("quiet.OwnLogging$Own", IN_FORCE, "heard of findings: true");
  }

  @OnEveryJdk
  void securityPropertiesNamedInMainTakeEffect(Jdk jdk) throws IOException {
    Jvm jvm = QUIET.jvm().on(jdk).agent("include=quiet.*,dump=rewritten");
    Files.writeString(jvm.folder().resolve("own.security"), "chosen=in main");

    assertThat(Acme.output(jvm.run("quiet.OwnSecurity", "own.security")))
        .containsExactly("in main", IN_FORCE);
  }

  /** The pending calls have ten hours to run, so a JVM that waited for them would not end. */
  @ParameterizedTest
  @CsvSource({"return, 0", "throw, 1", "exit, 7"})
  void theExitStatusIsKeptAndPendingCallsDoNotDelayIt(String ending, int status) {
    Run run = QUIET.jvm().agent(INCLUDE + ",timeout=600m,jmx=on").run("quiet.Ending", ending);

    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out()).containsExactly(IN_FORCE, "own hook");
    assertThat(run.tally()).contains("called-twice get 3");
  }

  @Test
  void aRemoteObjectCanStillBeExported() {
    Run run = QUIET.jvm().agent("include=quiet.*").run("quiet.Exported");

    assertThat(Acme.output(run)).containsExactly(IN_FORCE);
  }

  /** {@code java.beans} has no way to pass over a public method, so it lists one more property. */
  @Test
  void anOverloadNamedLikeAGetterIsHiddenFromJacksonAndDisplacesNoProperty() {
    Run run =
        Acme.with("hosts/beans", "com.fasterxml.jackson.core:jackson-databind:2.23.0")
            .jvm()
            .agent("include=beans.*")
            .run("beans.Accounts");

    assertThat(Acme.output(run))
        .containsExactly(
            "{\"name\":\"Ada\"} Ada",
            "[name read write, user read]",
            "[theme write, themeFuture read]",
            "lookups: 0",
            "user Ada");
  }
}
