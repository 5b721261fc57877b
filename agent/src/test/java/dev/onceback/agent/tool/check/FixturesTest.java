package dev.onceback.agent.tool.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * In the fixtures, a comment names the finding that must end on its line: the second completion, or
 * the exit that has none. Every other method is correct, or in doubt, and must have no finding.
 */
class FixturesTest {
  static final Path FOLDER = Path.of("src/test/resources/dev/onceback/agent/tool/check/fixtures");
  private static final Pattern EXPECTED = Pattern.compile("// (called-twice|never-called)$");

  private static Checked checked;

  static List<Path> fixtures() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.sorted().toList();
    }
  }

  @BeforeAll
  static void check(@TempDir Path classes) throws IOException {
    checked = Checked.run(Checked.compile(fixtures(), classes, "-g"), "--json");
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void findingsEndOnTheMarkedLinesAndNowhereElse(Path fixture) throws IOException {
    List<String> expected = new ArrayList<>();
    List<String> lines = Files.readAllLines(fixture);
    for (int i = 0; i < lines.size(); i++) {
      Matcher comment = EXPECTED.matcher(lines.get(i));
      if (comment.find()) {
        expected.add(comment.group(1) + " at line " + (i + 1));
      }
    }
    List<String> found = new ArrayList<>();
    for (JsonObject finding : checked.findings()) {
      JsonArray path = finding.getAsJsonArray("path");
      JsonObject last = path.get(path.size() - 1).getAsJsonObject();
      if (fixture.endsWith(last.get("file").getAsString())) {
        found.add(finding.get("kind").getAsString() + " at line " + last.get("line"));
      }
    }

    assertThat(found).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void silenceIsNotForWantOfReading() {
    assertThat(checked.err()).isEmpty();
    assertThat(checked.json().getAsJsonArray("tangled")).isEmpty();
    assertThat(checked.json().getAsJsonArray("missingClasses")).isEmpty();
  }

  @Test
  void aFaultBelongsToTheHelperThatHasItAndToTheMethodAroundACarrier() {
    assertThat(checked.findings())
        .map(finding -> finding.get("method").getAsString())
        .contains(
            "acme.Helpers#loses(acme.Callback)",
            "acme.Helpers#repeats(acme.Callback)",
            "acme.Helpers#succeedsRegardless(acme.Callback)",
            "acme.Carriers#taskExitsEarly(acme.Callback)",
            "acme.Carriers#anonymousClassSwallows(acme.Callback)")
        .noneMatch(method -> method.contains("allerOf"));
  }
}
