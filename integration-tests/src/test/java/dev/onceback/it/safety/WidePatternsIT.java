package dev.onceback.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import dev.onceback.it.harness.Running;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A pattern that matches every class also matches those that Onceback's own start defines, and
 * those of other agents. None of that may deadlock the JVM, however many threads are loading.
 */
class WidePatternsIT {
  private static final Program PROGRAM = Program.compile("hosts/wide");
  private static final String LIBRARY = "org.apache.httpcomponents.core5:httpcore5:5.3.6";

  /** Another agent, whose flag comes first. */
  enum Neighbour {
    NONE,
    JACOCO,
    /** It has a Byte Buddy of its own, and threads that load classes from the start. */
    OPEN_TELEMETRY;

    Jvm addTo(Jvm jvm) {
      return switch (this) {
        case NONE -> jvm;
        case JACOCO ->
            jvm.flags(flag("org.jacoco:org.jacoco.agent:jar:runtime:0.8.16") + "=output=none");
        case OPEN_TELEMETRY ->
            jvm.flags(
                flag("io.opentelemetry.javaagent:opentelemetry-javaagent:2.34.0"),
                "-Dotel.traces.exporter=none",
                "-Dotel.metrics.exporter=none",
                "-Dotel.logs.exporter=none",
                "-Dotel.java.enabled.resource.providers=none",
                "-Dotel.resource.providers.aws.enabled=false",
                "-Dotel.resource.providers.azure.enabled=false",
                "-Dotel.resource.providers.gcp.enabled=false",
                "-Dotel.instrumentation.common.default-enabled=false");
      };
    }

    private static String flag(String coordinates) {
      return "-javaagent:" + Libraries.jar(coordinates);
    }
  }

  @ParameterizedTest
  @CsvSource({"library=*, NONE", "include=*, JACOCO", "include=*, OPEN_TELEMETRY"})
  void atStartUpWhileManyThreadsLoad(String options, Neighbour neighbour) throws IOException {
    try (Running running = startLoading(neighbour.addTo(jvm()).agent(options))) {
      assertEveryThreadEndsWithTheOverload(running);
    }
  }

  @ParameterizedTest
  @CsvSource({"include=*, NONE", "library=*, JACOCO"})
  void byAttachWhileManyThreadsLoad(String options, Neighbour neighbour) throws IOException {
    try (Running running = startLoading(neighbour.addTo(jvm()))) {
      running.awaitLine("ready");

      attach(running, options);

      assertEveryThreadEndsWithTheOverload(running);
    }
  }

  /** With nothing else running, any threads of Onceback's own race only each other. */
  @ParameterizedTest
  @ValueSource(strings = {"include=*", "library=*"})
  void byAttachToAnIdleJvm(String options) throws IOException {
    try (Running running = jvm().start("host.Idle")) {
      running.awaitLine("idle");

      attach(running, options);

      running.send("");
      assertThat(running.await().succeeded().out()).containsExactly("idle", "alive");
    }
  }

  private static Jvm jvm() {
    return PROGRAM.jvm().flags("-XX:ActiveProcessorCount=4");
  }

  private static Running startLoading(Jvm jvm) {
    Stream<Path> jars = Stream.concat(Stream.of(Acme.JAR), Libraries.of(LIBRARY).stream());
    return jvm.start("host.Loading", jars.map(Path::toString).toArray(String[]::new));
  }

  private static void attach(Running running, String options) {
    Run attach = InProcess.commandLine("attach", running.process().pid(), options, "--wait=120");
    assertThat(attach.succeeded().out()).singleElement().asString().startsWith("Guarding ");
  }

  private static void assertEveryThreadEndsWithTheOverload(Running running) throws IOException {
    running.send("");
    Run run = running.await().succeeded();

    assertThat(run.out()).containsExactly("ready", "every thread has seen the overload");
    assertThat(run.err())
        .doesNotContain("ClassCircularityError", "LinkageError", "ASSERTION FAILED");
  }
}
