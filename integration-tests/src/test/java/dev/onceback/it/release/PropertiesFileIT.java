package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource(Release.ALL)
class PropertiesFileIT {
  private static final Map<Release, Run> RUNS = new ConcurrentHashMap<>();

  private final Release release;
  private final Run run;

  PropertiesFileIT(Release release) {
    this.release = release;
    run = RUNS.computeIfAbsent(release, each -> each.configured(each.library(), "app.Keys"));
  }

  @Test
  void everyKeyHasItsReleasedEffectOnAScan() throws IOException {
    assertScansAsReleased(release.config());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16LE, false",
    "UTF-16BE, true",
    "UTF-16BE, false"
  })
  void theFileMeansTheSameAsWindowsSavesIt(Charset charset, boolean marked) throws IOException {
    Path file = Build.scratch("config").resolve("saved.properties");
    String text = Files.readString(release.config()).replace("\n", "\r\n");
    Files.writeString(file, (marked ? "\ufeff" : "") + text, charset);

    assertScansAsReleased(file);
  }

  @Test
  void everyKeyHasItsReleasedEffectOnAProgram() throws IOException {
    assertThat(run.out()).containsExactlyElementsOf(release.lines("keys.out"));
  }

  @Test
  void theReportIsNamedAndTracedAsTheFileSays() throws IOException {
    try (Stream<Path> files = Files.list(run.folder().resolve("reports #1"))) {
      List<Path> reports = files.toList();
      assertThat(reports).hasSize(1);
      assertThat(reports.get(0).getFileName().toString()).matches("\\d+\\.json");

      assertThat(JsonListing.types(Release.json(Files.readAllLines(reports.get(0)))))
          .contains(calledTwice("enforced", "stacks.call[] = text"))
          .contains(calledTwice("untraced", "count = number"))
          .doesNotContain(calledTwice("untraced", "stacks.call[] = text"));
    }
  }

  @Test
  void theLogAndTheDumpGoWhereTheFileSays() {
    assertThat(run.err()).contains("called-twice").doesNotContain("[onceback] called-twice");
    assertThat(run.folder().resolve("out\\classes"))
        .isDirectoryRecursivelyContaining("glob:**/Policies.class");
  }

  private static String calledTwice(String method, String field) {
    return ".findings[called-twice acme.keys.Policies#" + method + "(acme.Callback)]." + field;
  }

  private void assertScansAsReleased(Path config) throws IOException {
    JsonObject released = Release.json(release.lines("every-key-scan.json"));
    JsonObject today = Release.json(release.scan(config));

    assertThat(JsonListing.values(released))
        .filteredOn(line -> !JsonListing.isProse(line))
        .isSubsetOf(JsonListing.values(today));
    assertThat(today.getAsJsonArray("methods")).hasSameSizeAs(released.getAsJsonArray("methods"));
  }
}
