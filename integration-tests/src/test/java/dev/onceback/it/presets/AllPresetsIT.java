package dev.onceback.it.presets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AllPresetsIT {
  private static final String FOLDER = "dev/onceback/agent/presets/";

  @OnEveryJdk
  void anApplicationThatUsesNoneOfThemNoticesNothing(Jdk jdk) {
    Program program = Program.compile("presets/bystander");

    Run run = program.jvm().on(jdk).agent("preset=all,dump=rewritten").run("app.Bystander");

    assertThat(run.succeeded().out()).containsExactly("204", "text", "once", "twice", "returned");
    assertThat(run.err()).isEmpty();
    assertThat(run.findings()).isEmpty();
    assertThat(run.folder().resolve("rewritten"))
        .satisfiesAnyOf(
            dump -> assertThat(dump).doesNotExist(), dump -> assertThat(dump).isEmptyDirectory());
  }

  @Test
  void theIndexListsExactlyTheFiles() throws IOException {
    try (JarFile jar = new JarFile(Build.AGENT.toFile())) {
      List<String> files =
          jar.stream()
              .map(JarEntry::getName)
              .filter(name -> name.startsWith(FOLDER) && !name.equals(FOLDER))
              .filter(name -> !name.equals(FOLDER + "index"))
              .sorted()
              .toList();

      assertThat(lines(jar, FOLDER + "index").map(name -> FOLDER + name + ".properties"))
          .isNotEmpty()
          .containsExactlyElementsOf(files);
    }
  }

  private static Stream<String> lines(JarFile jar, String entry) throws IOException {
    return new String(jar.getInputStream(jar.getEntry(entry)).readAllBytes(), UTF_8).lines();
  }
}
