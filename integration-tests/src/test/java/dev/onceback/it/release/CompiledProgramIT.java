package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A program that was compiled against the release's stubs needs no new compilation. */
class CompiledProgramIT {
  @Test
  void itGetsItsValuesFromTheOriginalLibrary() throws IOException {
    assertRunsOn(Release.LIBRARY);
  }

  @Test
  void theAgentReplacesThePlaceholdersOfReleasedStubs() throws IOException {
    assertRunsOn(Release.STUBS);
  }

  @Test
  void stubsOfTheLibraryDeclareWhatTheReleasedOnesDo() throws IOException {
    assertDeclaresAsReleased(stubs(Release.LIBRARY, "--config=" + Release.CONFIG));
  }

  @Test
  void releasedStubsCanBeStubbedAgain() throws IOException {
    Path stubs = stubs(Release.STUBS, "--config=" + Release.CONFIG);

    assertDeclaresAsReleased(stubs);
    assertRunsOn(stubs);
  }

  @Test
  void stubbingAgainUnderNarrowerRulesDropsTheOtherReleasedPlaceholders() throws IOException {
    JsonObject scan = Release.json(Release.lines("every-key-scan.json"));

    assertThat(OverloadListing.of(scan, stubs(Release.STUBS, "--include=acme.Store#get")))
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

  private static void assertRunsOn(Path library) throws IOException {
    assertThat(Release.configured(library, "app.Overloads").out())
        .containsExactlyElementsOf(Release.lines("overloads.out"));
  }

  private static void assertDeclaresAsReleased(Path stubs) throws IOException {
    JsonObject scan = Release.json(Release.lines("every-key-scan.json"));
    assertThat(OverloadListing.of(scan, stubs))
        .isNotEmpty()
        .containsExactlyElementsOf(OverloadListing.of(scan, Release.STUBS));
  }
}
