package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrpcIT {
  private static final String OLDEST = "1.68.1";
  private static final String NEWEST = "1.85.1";

  private static final String CALLBACKS =
      """
      up: [beforeStart, SERVING, completed]
      unknown: [beforeStart, StatusRuntimeException NOT_FOUND]
      proxy: [beforeStart, SERVING, completed]
      cancelled: [beforeStart, StatusRuntimeException CANCELLED] true
      watch: [beforeStart, SERVING, SERVING]
      ada on own
      """;

  private static final String OVERLOADS =
      """
      check: SERVING
      unknown: NOT_FOUND
      the server sees the cancellation: true
      with futures: [check]
      """;

  private static final Path CLASSES =
      Program.compileAgainstStubs(
              "presets/grpc", jars(OLDEST), jars(OLDEST).subList(0, 1), "--preset", "grpc")
          .classes();

  private static List<Path> jars(String version) {
    return Libraries.of("io.grpc:grpc-services:" + version, "io.grpc:grpc-inprocess:" + version);
  }

  private static Jvm jvm(String version) {
    return new Program(CLASSES, jars(version)).jvm();
  }

  @ParameterizedTest
  @ValueSource(strings = {OLDEST, NEWEST})
  void takesUnaryCallsOnlyAndAddsFuturesThatCancel(String version) {
    Run alone = jvm(version).run("app.Calls", "callbacks").succeeded();
    Run run =
        jvm(version)
            .agent("preset=grpc,trace=all")
            .run("app.Calls", "callbacks", "overloads")
            .succeeded();

    assertThat(alone.out()).containsExactlyElementsOf(CALLBACKS.lines().toList());
    assertThat(run.out()).containsExactlyElementsOf((CALLBACKS + OVERLOADS).lines().toList());
    assertThat(run.tally()).containsExactly("called-synchronously check 4");
  }

  @Test
  void aTimeoutIsTheLastThatAnObserverHearsAndSparesStreams() {
    Run run =
        jvm(NEWEST).agent("preset=grpc,timeout=100ms").run("app.Calls", "timeouts").succeeded();

    assertThat(run.out())
        .containsExactly(
            "check: java.util.concurrent.TimeoutException",
            "answered late: [beforeStart, StatusRuntimeException DEADLINE_EXCEEDED]",
            "watch: [beforeStart, SERVING, SERVING]");
    assertThat(run.tally()).containsExactly("never-called check 2");
  }
}
