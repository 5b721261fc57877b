package dev.onceback.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Kotlin;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code check} from the packaged jar, on released libraries and on other compilers' output. */
class CheckIT {
  private static final String CAMEL = "org.apache.camel:camel-core-processor:4.22.3";
  private static final String PROCESS =
      "org.apache.camel.processor.transformer.DelegatingDataTypeProcessor#process";

  private static List<JsonObject> findings(Object input, List<Path> classPath, String... flags) {
    List<Object> arguments =
        new ArrayList<>(List.of("check", input, "--json", "-cp", Build.join(classPath)));
    arguments.addAll(List.of(flags));
    String json = Command.run(arguments.toArray()).succeeded().out();
    return JsonParser.parseString(json)
        .getAsJsonObject()
        .getAsJsonArray("findings")
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  private static String text(JsonObject object, String name) {
    return object.get(name).getAsString();
  }

  @Test
  void theManualsFindingHappensAndItsGuardMendsItWithoutLoadingTheAnalysis() throws IOException {
    List<Path> camel = Libraries.of(CAMEL);
    String shown = Command.run("check", camel.get(0), "-cp", Build.join(camel)).succeeded().out();
    String finding =
        shown.substring(shown.indexOf("called-twice: " + PROCESS)).split("\\R\\R", -1)[0];
    String guard = finding.substring(finding.indexOf("include="));
    Program program = Program.compile("check/camel", camel);

    Run plain = program.jvm().run("MissingProperty").succeeded();
    Run guarded =
        program
            .jvm()
            .agent(guard)
            .flags("-Xlog:class+load:file=loaded.txt")
            .run("MissingProperty")
            .succeeded();

    assertThat(Build.ROOT.resolve("docs/check.md"))
        .content()
        .containsSubsequence(finding.lines().toList());
    assertThat(plain.out()).containsExactly("Done", "Done");
    assertThat(guarded.out()).containsExactly("Done");
    assertThat(guarded.findings("called-twice"))
        .singleElement()
        .matches(each -> each.method().startsWith(PROCESS));
    assertThat(guarded.folder().resolve("loaded.txt"))
        .content()
        .contains("dev.onceback.agent.core.match.")
        .doesNotContain("dev.onceback.agent.tool.");
  }

  @ParameterizedTest
  @CsvSource({"3.5.0, 1", "3.5.1, 0"})
  void itNamesAKnownBugAndIsSilentOnItsFix(String version, int expected) {
    List<Path> vertx = Libraries.of("io.vertx:vertx-core:" + version);

    assertThat(
            findings(vertx.get(0), vertx, "--include=io.vertx.core.net.impl.NetServerImpl#close"))
        .hasSize(expected);
  }

  /** A comment names the finding that must end on its line, as in the agent's own fixtures. */
  @Test
  void itUnderstandsKotlin() throws IOException {
    List<String> lines =
        Files.readAllLines(
            Build.ROOT.resolve("integration-tests/src/test/programs/check/kotlin/Store.kt"));
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).matches(".*// (called-twice|never-called)")) {
        expected.add(lines.get(i).replaceFirst(".*// ", "") + " " + (i + 1));
      }
    }

    List<JsonObject> findings = findings(Kotlin.compile("check/kotlin"), List.of(Kotlin.STDLIB));

    assertThat(findings)
        .map(finding -> {
          JsonArray path = finding.getAsJsonArray("path");
          return text(finding, "kind")
              + " "
              + path.get(path.size() - 1).getAsJsonObject().get("line");
        })
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(findings)
        .allMatch(finding -> text(finding, "method").matches("acme.Store#\\w+\\(.*"));
  }

  @Test
  void itReadsTheLibrariesOfASpringBootJarAndNamesTheOneAtFault() throws IOException {
    byte[] library = Files.readAllBytes(Libraries.jar(CAMEL));
    Path boot = Jars.write("app.jar", Map.of("BOOT-INF/lib/processor.jar", library));

    assertThat(findings(boot, Libraries.of(CAMEL)))
        .filteredOn(finding -> text(finding, "method").startsWith(PROCESS))
        .map(finding -> text(finding, "source"))
        .containsExactly("processor.jar");
  }
}
