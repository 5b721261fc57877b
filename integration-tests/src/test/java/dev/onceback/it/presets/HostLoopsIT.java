package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code tick=auto} on the event loops that it knows. */
class HostLoopsIT {
  private static final Program PROGRAM =
      Program.compile("presets/host-loops", Libraries.of("io.vertx:vertx-core:4.5.27"));
  private static final String IN_PLACE = ": [task ended, first, second, nested]";

  private static Jvm jvm(List<Path> libraries) {
    return jvm(libraries, "");
  }

  private static Jvm jvm(List<Path> libraries, String options) {
    return new Program(PROGRAM.classes(), libraries)
        .jvm()
        .flags("-Dvertx.disableDnsResolver=true")
        .agent("include=acme.*" + options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.9.16", "4.5.27", "5.2.3"})
  void staysOnAVertxContext(String version) {
    List<String> models = new ArrayList<>(List.of("EVENT_LOOP", "EVENT_LOOP", "WORKER"));
    if (!version.startsWith("3")) {
      models.add("VIRTUAL_THREAD");
    }

    Run run =
        jvm(Libraries.of("io.vertx:vertx-core:" + version))
            .run("app.OnVertx", models.toArray(String[]::new))
            .succeeded();

    assertThat(run.out()).isEqualTo(models.stream().map(model -> model + IN_PLACE).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"4.1.133.Final", "4.2.21.Final"})
  void staysOnANettyLoop(String version) {
    Run run = jvm(Libraries.of("io.netty:netty-transport:" + version)).run("app.OnNetty");

    assertThat(run.succeeded().out())
        .containsExactly(
            "nio" + IN_PLACE,
            "plain threads" + IN_PLACE,
            "local" + IN_PLACE,
            "deep stack" + IN_PLACE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.9.16", "4.2.7", "4.4.9", "4.5.27", "5.2.3"})
  void keepsBlockingCodeOffTheLoopAndLosesNothingWhenVertxStops(String version) {
    boolean three = version.startsWith("3");
    List<String> lines = new ArrayList<>();
    lines.add("blocking EVENT_LOOP: off the loop, own context");
    lines.add("blocking WORKER: off the loop, own context");
    if (!three) {
      lines.add("duplicate EVENT_LOOP: on the loop, own context");
      lines.add("duplicate WORKER: off the loop, own context");
      lines.add("blockingDuplicate EVENT_LOOP: off the loop, own context");
    }
    lines.add("undeployed WORKER: unbroken");
    lines.add("closed WORKER: unbroken");
    lines.add("blockingClosed EVENT_LOOP: [0, 1, 2]");
    lines.add("timeoutClosed EVENT_LOOP: TimeoutException");
    lines.add("timeoutClosed WORKER: TimeoutException");
    if (version.compareTo("4.5") > 0) {
      lines.add("blocking VIRTUAL_THREAD: off the loop, own context");
      lines.add("duplicate VIRTUAL_THREAD: off the loop, own context");
      lines.add("undeployed VIRTUAL_THREAD: unbroken");
      lines.add("timeoutClosed VIRTUAL_THREAD: TimeoutException");
    }
    String[] scenes = lines.stream().map(line -> line.split(":", -1)[0]).toArray(String[]::new);

    Run run =
        jvm(Libraries.of("io.vertx:vertx-core:" + version), ",timeout=200ms")
            .run("app.AwayFromVertx", scenes);

    assertThat(run.succeeded().out()).isEqualTo(lines);
  }

  /** Before 4.3.2, only a thread of Vert.x's own class can have a context. */
  @ParameterizedTest
  @ValueSource(strings = {"3.5.1", "3.9.16", "4.0.3", "4.2.7", "4.3.6"})
  void blockingCodeThatHoldsEveryWorkerGetsItsCallbacksInItsContext(String version) {
    Run run =
        jvm(Libraries.of("io.vertx:vertx-core:" + version), ",timeout=200ms")
            .run("app.AwayFromVertx", "waiting EVENT_LOOP");

    assertThat(run.succeeded().out())
        .containsExactly("waiting EVENT_LOOP: [0, 1, 2, nested, TimeoutException]");
    assertThat(run.err()).doesNotContain("Carrying a context");
  }

  @ParameterizedTest
  @ValueSource(strings = {"4.1.133.Final", "4.2.21.Final"})
  void keepsBlockingCodeOffTheLoopAndLosesNothingWhenNettyStops(String version) {
    Run run = jvm(Libraries.of("io.netty:netty-transport:" + version)).run("app.AwayFromNetty");

    assertThat(run.succeeded().out())
        .containsExactly(
            "blocking handler: on its own executor",
            "graceful: [0, 1, 2]",
            "died: [0, 1, 2]",
            "died just before exit");
    assertThat(run.err()).containsOnlyOnce("An event loop stopped before it had run");
  }

  @OnEveryJdk
  void staysOnTheAwtThread(Jdk jdk) {
    Run run = jvm(List.of()).on(jdk).flags("-Djava.awt.headless=true").run("app.OnAwt");

    assertThat(run.succeeded().out()).containsExactly("awt" + IN_PLACE);
  }

  @Test
  void loadsNoneOfThemOnAnotherThread() throws IOException {
    Run run = jvm(PROGRAM.libraries()).flags("-Xlog:class+load:file=loaded").run("app.OnMain");

    assertThat(run.succeeded().out()).containsExactly("deferred: true");
    assertThat(Files.readAllLines(run.folder().resolve("loaded")))
        .anyMatch(line -> line.contains(".tick.HostLoop "))
        .noneMatch(line -> line.matches(".*] (io\\.vertx|io\\.netty|java\\.awt|sun\\.awt)\\..*"));
  }
}
