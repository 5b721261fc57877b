package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.util.List;

class NioIT {
  private static final Program PROGRAM = Program.compile("presets/nio", List.of(Build.RUNTIME));

  private static final String UNCHANGED =
      """
      accept completed on group
      connect completed on group
      write completed on group 40
      40 reads on [group]
      read AsynchronousCloseException on group
      locked: true
      adapt: 3
      facade: 3
      closed: ClosedChannelException
      """;

  private static final String OVERLOADS =
      """
      connect: null
      write: 4
      read: 4
      second read: ReadPendingException
      closed: AsynchronousCloseException
      refused: ConnectException
      accepted for nobody: -1
      file: 5 4 true
      """;

  @OnEveryJdk
  void keepsGroupThreadsAndOffersFuturesThreeWays(Jdk jdk) {
    Run alone = PROGRAM.jvm().on(jdk).run("app.Channels", "handlers", "library").succeeded();
    Run run =
        PROGRAM
            .jvm()
            .on(jdk)
            .flags("-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal")
            .agent("preset=nio,trace=all")
            .run("app.Channels", "handlers", "library", "overloads")
            .succeeded();

    assertThat(alone.out()).containsExactlyElementsOf(UNCHANGED.lines().toList());
    assertThat(run.out()).containsExactlyElementsOf((UNCHANGED + OVERLOADS).lines().toList());
    // The JDK calls a handler directly on a group's thread, which also shows that reads are
    // guarded.
    assertThat(run.tally()).singleElement().asString().startsWith("called-synchronously read ");
  }

  @OnEveryJdk
  void aWriteTimesOutWhileAcceptsAndReadsMayWaitPastExit(Jdk jdk) {
    Run run =
        PROGRAM
            .jvm()
            .on(jdk)
            .agent("preset=nio,timeout=1100ms,trace=all")
            .run("app.Channels", "timeouts")
            .succeeded();

    assertThat(run.out())
        .containsExactly("write TimeoutException", "still waiting: true", "peer open: true");
    assertThat(run.tally()).containsExactly("never-called write 1");
  }
}
