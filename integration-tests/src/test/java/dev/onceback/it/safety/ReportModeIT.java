package dev.onceback.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Report mode changes no event of any program. Another seed is given with {@code -Dseed=N}. */
class ReportModeIT {
  private static final long SEED = Long.getLong("seed", 20261221);
  private static final int LIBRARIES = 4 * IdentityUse.ALL.size();

  private static final Program HOST = Program.compile("hosts/versions");
  private static final String[] ARGUMENTS = {
    String.valueOf(LIBRARIES), compile(SEED).toString(), compile(SEED + 1).toString()
  };
  private static final List<String> PLAIN =
      HOST.jvm().run("host.Versions", ARGUMENTS).succeeded().out();

  @ParameterizedTest
  @ValueSource(strings = {"include=acme.*", "library=acme.*"})
  void twoVersionsOfGeneratedLibrariesGiveTheSameEventsWithAndWithoutTheAgent(String choice) {
    Run run =
        HOST.jvm()
            .agent(choice + ",mode=report,log=off")
            .run("host.Versions", ARGUMENTS)
            .succeeded();

    assertThat(Arrays.mismatch(run.out().toArray(), PLAIN.toArray()))
        .as("the first line that differs, with the seed %d, in %s", SEED, run.folder())
        .isEqualTo(-1);
    assertThat(run.err().lines().filter(GeneratedProgram.WRAPPED::equals)).hasSizeGreaterThan(10);
    assertThat(run.findings("called-twice")).hasSizeGreaterThan(10);
    assertThat(run.findings("unguarded")).isEmpty();
  }

  private static Path compile(long seed) {
    Path folder = Build.scratch("generated");
    List<String> javac = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
    try {
      for (Map.Entry<String, String> source :
          new GeneratedProgram(seed, LIBRARIES).sources().entrySet()) {
        Path file = folder.resolve(source.getKey() + ".java");
        Files.createDirectories(file.getParent());
        javac.add(Files.writeString(file, source.getValue()).toString());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, javac.toArray(String[]::new)))
        .isZero();
    return folder;
  }
}
