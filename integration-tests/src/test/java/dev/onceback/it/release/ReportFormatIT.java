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
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource(Release.ALL)
class ReportFormatIT {
  private static final Map<Release, Run> RUNS = new ConcurrentHashMap<>();

  private final Release release;
  private final JsonObject released;
  private final Run fresh;

  ReportFormatIT(Release release) throws IOException {
    this.release = release;
    fresh = RUNS.computeIfAbsent(release, Release::faults);
    released = Release.json(release.lines("report.json"));
  }

  @Test
  void theSummaryOfAReleasedReportTellsEveryFinding() {
    Run run = InProcess.commandLine("report", release.report()).succeeded();

    assertThat(run.err()).isEmpty();
    assertThat(String.join("\n", run.out()))
        .contains(
            findings(released).size()
                + " findings with "
                + occurrences(released)
                + " occurrences in 1 report")
        .contains(texts("\\.(limits\\[]|findings.*]\\.(kind|method|source|detail))"))
        .contains(callSites());
  }

  @Test
  void thePageOfAReleasedReportTellsEveryStory() throws IOException {
    Path page = Build.scratch("page").resolve("report.html");

    InProcess.commandLine("report", release.report(), "--html", page).succeeded();

    assertThat(Files.readString(page).replaceAll("<[^>]*>", "").replace("&#39;", "'"))
        .contains(texts("(?!\\.usedPatterns).*")); // A pattern is shown only if it took nothing.
  }

  @Test
  void eachKindInAReleasedReportFailsABuild() {
    assertThat(findings(released))
        .extracting(finding -> finding.get("kind").getAsString())
        .contains(
            "called-twice",
            "called-synchronously",
            "callback-threw",
            "threw-and-called",
            "never-called")
        .allSatisfy(kind -> assertThat(statusFailingOn(kind)).as(kind).isOne());
    assertThat(statusFailingOn("any")).isOne();
  }

  @Test
  void aReleasedFindingAndAFreshOneFromTheSameCallSiteBecomeOne() {
    int occurrences = occurrences(released) + occurrences(fresh.report());
    Run run =
        InProcess.commandLine("report", release.report(), fresh.folder().resolve("report.json"));

    assertThat(String.join("\n", run.succeeded().out()))
        .contains(
            findings(released).size()
                + " findings with "
                + occurrences
                + " occurrences in 2 reports");
  }

  @Test
  void theAgentStillWritesEveryFieldWithItsType() {
    assertThat(JsonListing.types(fresh.report()))
        .containsAll(stillFound(JsonListing.types(released)));
  }

  @Test
  void theAgentStillWritesTheSameNamesAndCounts() {
    assertThat(stillFound(JsonListing.values(released)))
        .filteredOn(line -> line.matches(".*\\.(format|source|count|untraced|late|thread) = .*"))
        .isNotEmpty()
        .isSubsetOf(JsonListing.values(fresh.report()));
  }

  private int statusFailingOn(String kind) {
    return InProcess.commandLine("report", release.report(), "--fail-on", kind).status();
  }

  private static List<JsonObject> findings(JsonObject report) {
    return report.getAsJsonArray("findings").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  private static int occurrences(JsonObject report) {
    return findings(report).stream().mapToInt(finding -> finding.get("count").getAsInt()).sum();
  }

  /** The callback that 0.1.0 left unguarded is watched in place, and so is no finding. */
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
    for (JsonObject finding : findings(released)) {
      finding.getAsJsonObject("stacks").getAsJsonArray("call").asList().stream()
          .limit(1)
          .forEach(frame -> sites.add(frame.getAsString()));
    }
    return sites;
  }
}
