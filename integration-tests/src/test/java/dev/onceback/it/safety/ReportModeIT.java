package dev.onceback.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Report mode changes no event of any program. Another seed is given with {@code -Dseed=N}. */
class ReportModeIT {
  private static final long SEED = Long.getLong("seed", 20261221);

  @Test
  void generatedProgramsGiveTheSameEventsWithAndWithoutTheAgent() throws IOException {
    Path folder = Build.scratch("generated");
    List<String> javac = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
    for (Map.Entry<String, String> source : new GeneratedProgram(SEED, 80).sources().entrySet()) {
      Path file = folder.resolve(source.getKey() + ".java");
      Files.createDirectories(file.getParent());
      javac.add(Files.writeString(file, source.getValue()).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, javac.toArray(String[]::new)))
        .isZero();
    List<String> plain = new Jvm().classPath(folder).run("app.Main").succeeded().out();

    for (String choice : List.of("include=acme.*", "library=acme.*")) {
      Run run =
          new Jvm()
              .classPath(folder)
              .agent(choice + ",mode=report,log=off")
              .run("app.Main")
              .succeeded();

      assertThat(Arrays.mismatch(run.out().toArray(), plain.toArray()))
          .as(
              "the first line that differs, with %s and the seed %d, in %s",
              choice, SEED, run.folder())
          .isEqualTo(-1);
      assertThat(run.findings("called-twice")).hasSizeGreaterThan(10);
      assertThat(run.findings("unguarded")).isEmpty();
    }
  }
}
