package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The stored jar is what {@code embed} wrote, less the 12 MB of the agent's own classes. */
@ParameterizedClass
@MethodSource(Release.SINCE_0_2)
record EmbeddedJarIT(Release release) {
  @Test
  void todaysAgentStartsFromItsManifestAndFollowsItsOptions() throws IOException {
    Jvm jvm = new Jvm().flags("-javaagent:" + Build.AGENT);

    assertRuns(jvm, release.file("embedded.jar"));
  }

  @Test
  void itCanBeEmbeddedAgain() throws IOException {
    Path jar = Build.scratch("embed").resolve("again.jar");

    InProcess.commandLine(
            "embed", release.file("embedded.jar"), "config=" + release.config(), "-o", jar)
        .succeeded();

    assertRuns(new Jvm(), jar);
  }

  private void assertRuns(Jvm jvm, Path jar) throws IOException {
    assertThat(jvm.flags("-jar").run(jar.toString()).succeeded().out())
        .containsExactlyElementsOf(release.lines("overloads.out"));
  }
}
