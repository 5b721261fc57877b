package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.ReflectionTrace;
import dev.onceback.it.harness.Run;
import dev.onceback.it.harness.Running;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The library of 0.2.0 with every key, as each format of {@code weave} has it, and as it is woven
 * today.
 */
class WovenJarIT {
  private static final Release SOURCE = new Release("0.2.0");

  /** The last lines of {@code app.Keys} are about the JDK's classes and JMX, and need the agent. */
  private static final int AGENT_ONLY = 2;

  @ParameterizedTest
  @ValueSource(strings = "0.3.0")
  void todaysRuntimeRunsIt(String version) throws IOException {
    play(new Release(version).file("library-woven.jar"), Build.RUNTIME);
  }

  @Test
  void wovenTodayItBehavesAsUnderTheAgentAndItsMetadataNamesAllThatIsReflected()
      throws IOException {
    Path woven = Build.scratch("woven");
    InProcess.commandLine(
            "weave", SOURCE.library(), SOURCE.program(), "config=" + SOURCE.config(), "-o", woven)
        .succeeded();
    Path library = woven.resolve("library.jar");

    Set<String> reached = new TreeSet<>();
    play(library, ReflectionTrace.tracingRuntime())
        .forEach(run -> reached.addAll(ReflectionTrace.reachedIn(run)));

    assertThat(reached).contains("acme.keys.Handles$Handle", "acme.keys.Shapes");
    assertThat(reached).isSubsetOf(ReflectionTrace.listedIn(library, Build.RUNTIME));
  }

  private static List<Run> play(Path library, Path runtime) throws IOException {
    List<Path> classPath = List.of(SOURCE.program(), library, runtime);
    Run overloads = new Jvm().classPath(classPath).run("app.Overloads").succeeded();
    assertThat(overloads.out()).containsExactlyElementsOf(SOURCE.lines("overloads.out"));

    List<String> all = SOURCE.lines("keys.out");
    List<String> expected = all.subList(0, all.size() - AGENT_ONLY);
    try (Running running = new Jvm().classPath(classPath).start("app.Keys")) {
      running.awaitLine(expected.get(expected.size() - 1));
      running.process().destroy();
      Run keys = running.await();
      assertThat(keys.out()).startsWith(expected.toArray(String[]::new));
      return List.of(overloads, keys);
    }
  }
}
