package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was compiled against the release's stubs needs no new compilation. */
@ParameterizedClass
@MethodSource(Release.ALL)
record CompiledProgramIT(Release release) {
  @Test
  void itGetsItsValuesFromTheOriginalLibrary() throws IOException {
    assertRunsOn(release.library());
  }

  @Test
  void theAgentReplacesThePlaceholdersOfReleasedStubs() throws IOException {
    assertRunsOn(release.stubs());
  }

  @Test
  void stubsOfTheLibraryDeclareWhatTheReleasedOnesDo() throws IOException {
    assertDeclaresAsReleased(stubs(release.library(), "--config=" + release.config()));
  }

  @Test
  void releasedStubsCanBeStubbedAgain() throws IOException {
    Path stubs = stubs(release.stubs(), "--config=" + release.config());

    assertDeclaresAsReleased(stubs);
    assertRunsOn(stubs);
  }

  @Test
  void stubbingAgainUnderNarrowerRulesDropsTheOtherReleasedPlaceholders() throws IOException {
    JsonObject scan = Release.json(release.lines("every-key-scan.json"));

    assertThat(OverloadListing.of(scan, stubs(release.stubs(), "--include=acme.Store#get")))
        .filteredOn(line -> !line.endsWith(OverloadListing.ABSENT))
        .singleElement()
        .asString()
        .startsWith("acme.Store#get(");
  }

  private static Path stubs(Path library, String rule) {
    Path stubs = Build.scratch("stubs").resolve("stubs.jar");
    InProcess.commandLine("stubs", library, rule, "-o", stubs).succeeded();
    return stubs;
  }

  private void assertRunsOn(Path library) throws IOException {
    assertThat(release.configured(library, "app.Overloads").out())
        .containsExactlyElementsOf(release.lines("overloads.out"));
  }

  private void assertDeclaresAsReleased(Path stubs) throws IOException {
    JsonObject scan = Release.json(release.lines("every-key-scan.json"));
    assertThat(OverloadListing.of(scan, stubs))
        .isNotEmpty()
        .containsExactlyElementsOf(OverloadListing.of(scan, release.stubs()));
  }
}
