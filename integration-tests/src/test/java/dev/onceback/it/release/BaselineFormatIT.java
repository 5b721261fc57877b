package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Run;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BaselineFormatIT {
  @ParameterizedTest
  @MethodSource(Release.SINCE_0_2)
  void aReleasedBaselineAcceptsItsFindingsWhicheverAgentFoundThem(Release release) {
    assertAccepts(release, release.report());
    assertAccepts(release, release.faults().folder().resolve("report.json"));
  }

  private static void assertAccepts(Release release, Path report) {
    Run run =
        InProcess.commandLine(
            "report", report, "--baseline", release.file("baseline.txt"), "--fail-on", "any");

    assertThat(run.succeeded().err()).isEmpty();
    assertThat(String.join("\n", run.out()))
        .containsPattern("(\\d+) findings .*: 0 new, \\1 in the baseline");
  }
}
