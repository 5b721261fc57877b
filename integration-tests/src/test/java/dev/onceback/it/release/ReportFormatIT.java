package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportFormatIT {
  private static final Run FRESH = Release.faults();

  private final JsonObject released;

  ReportFormatIT() throws IOException {
    released = Release.json(Release.lines("report.json"));
  }

  @Test
  void theSummaryOfAReleasedReportTellsEveryFinding() {
    Run run = InProcess.commandLine("report", Release.REPORT).succeeded();

    assertThat(run.err()).isEmpty();
    assertThat(String.join("\n", run.out()))
        .contains("7 findings with 18 occurrences in 1 report")
        .contains(texts("\\.(limits\\[]|findings.*]\\.(kind|method|source|detail))"))
        .contains(callSites());
  }

  @Test
  void thePageOfAReleasedReportTellsEveryStory() throws IOException {
    Path page = Build.scratch("page").resolve("report.html");

    InProcess.commandLine("report", Release.REPORT, "--html", page).succeeded();

    assertThat(Files.readString(page).replaceAll("<[^>]*>", "").replace("&#39;", "'"))
        .contains(texts(".*"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "any",
        "called-twice",
        "called-synchronously",
        "callback-threw",
        "threw-and-called",
        "never-called",
        "unguarded"
      })
  void eachKindInAReleasedReportFailsABuild(String kind) {
    assertThat(InProcess.commandLine("report", Release.REPORT, "--fail-on", kind).status()).isOne();
  }

  @Test
  void aReleasedFindingAndAFreshOneFromTheSameCallSiteBecomeOne() {
    Run run =
        InProcess.commandLine("report", Release.REPORT, FRESH.folder().resolve("report.json"));

    assertThat(String.join("\n", run.succeeded().out()))
        .contains("7 findings with 35 occurrences in 2 reports");
  }

  @Test
  void theAgentStillWritesEveryFieldWithItsType() {
    assertThat(JsonListing.types(FRESH.report()))
        .containsAll(stillFound(JsonListing.types(released)));
  }

  @Test
  void theAgentStillWritesTheSameNamesAndCounts() {
    assertThat(stillFound(JsonListing.values(released)))
        .filteredOn(line -> line.matches(".*\\.(format|source|count|untraced|late|thread) = .*"))
        .isNotEmpty()
        .isSubsetOf(JsonListing.values(FRESH.report()));
  }

  /** The callback that the release left unguarded is watched in place, and so is no finding. */
  private static List<String> stillFound(List<String> lines) {
    return lines.stream().filter(line -> !line.startsWith(".findings[unguarded ")).toList();
  }

  /** The strings of the released report whose paths match. */
  private List<String> texts(String path) {
    return JsonListing.values(released).stream()
        .filter(line -> line.matches(path + " = \".+\""))
        .map(line -> line.substring(line.indexOf('"') + 1, line.length() - 1).strip())
        .toList();
  }

  private List<String> callSites() {
    List<String> sites = new ArrayList<>();
    for (JsonElement finding : released.getAsJsonArray("findings")) {
      finding.getAsJsonObject().getAsJsonObject("stacks").getAsJsonArray("call").asList().stream()
          .limit(1)
          .forEach(frame -> sites.add(frame.getAsString()));
    }
    return sites;
  }
}
