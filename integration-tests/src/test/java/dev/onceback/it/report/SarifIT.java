package dev.onceback.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every log that these tests make is checked against the SARIF schema, from a Maven artifact. */
class SarifIT {
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
          .getSchema(SarifIT.class.getResourceAsStream("/schema/sarif-schema-2.1.0.json"));

  private static final String URI_OF = "physicalLocation/artifactLocation/uri";
  private static final String LINE_OF = "physicalLocation/region/startLine";
  private static final String FINGERPRINT = "partialFingerprints";

  private final Path folder = Build.scratch("sarif");

  @Test
  void aFaultInTheUsersSourceStandsAtTheSecondCompletion() throws IOException {
    Path report = Faulty.jvm("report=r.json").run(Faulty.STEPS, "get").folder().resolve("r.json");
    Path root = Build.ROOT.resolve("integration-tests/src/test/programs/report");

    JsonElement twice = results(report, "--source-root", root).get(0);

    assertThat(text(twice, "ruleId")).isEqualTo("called-twice");
    assertThat(text(twice, "locations/0/" + URI_OF)).isEqualTo("acme/Store.java");
    assertThat(text(twice, "locations/0/" + LINE_OF))
        .isEqualTo(text(twice, "relatedLocations/2/" + LINE_OF))
        .isNotEqualTo(text(twice, "relatedLocations/1/" + LINE_OF));
    assertThat(text(twice, "message/text"))
        .endsWith("See [the call](1), [the first completion](2), [the second completion](3).");
    int line = at(twice, "relatedLocations/0/" + LINE_OF).getAsInt();
    assertThat(Files.readAllLines(root.resolve("app/Steps.java")).get(line - 1))
        .contains("STORE.get(");
    assertThat(at(twice, "codeFlows/0/threadFlows/0/locations").getAsJsonArray())
        .extracting(step -> text(step, "location/message/text").split(" on thread", 2)[0])
        .containsSubsequence(
            "On the way to the call.", "The call", "The first completion", "The second completion");
    assertThat(text(twice, FINGERPRINT + "/primaryLocationLineHash")).matches("[0-9a-f]{1,16}:1");
    assertThat(at(twice, "stacks").getAsJsonArray())
        .extracting(stack -> text(stack, "message/text").split(" ", 2)[0])
        .containsExactly("Call", "First", "Second");
  }

  @Test
  void aCallThroughALibraryIsLocatedAtTheApplicationsFrame() throws IOException {
    Path report = report("lib-1.jar", "com.acme.App.load(App.kt:12)");

    assertThat(text(results(report).get(0), "locations/0/" + URI_OF)).isEqualTo("com/acme/App.kt");

    for (String module : List.of("other", "acme")) {
      Path sources = Files.createDirectories(folder.resolve(module + " app/src/main/kotlin"));
      Files.writeString(sources.resolve("App.kt"), "// Licence\npackage com." + module + "\n");
    }
    JsonElement found = results(report).get(0);
    assertThat(text(found, "locations/0/" + URI_OF)).isEqualTo("acme%20app/src/main/kotlin/App.kt");
    assertThat(text(found, "locations/0/" + LINE_OF)).isEqualTo("12");
  }

  @Test
  void fingerprintsOutlastEditsAndTellFindingsApart() throws IOException {
    Path before = report("lib-1.jar", "a.App.lambda$load$0(App.java:8)", "a.App.load(App.java:9)");
    Path after =
        report("lib-2.jar", "a.App.lambda$load$4(App.java:99)", "a.App.load(App.java:100)");

    List<JsonElement> prints = results(before).stream().map(each -> at(each, FINGERPRINT)).toList();

    assertThat(prints).hasSize(2).doesNotHaveDuplicates();
    assertThat(results(after)).extracting(each -> at(each, FINGERPRINT)).isEqualTo(prints);
  }

  @Test
  void whatTheBaselineAcceptsIsLeftOut() throws IOException {
    Path baseline =
        Files.writeString(
            folder.resolve("b.txt"), "called-twice org.lib.Store#get() from a.App.old");
    Path report = report("lib.jar", "a.App.old(App.java:1)", "a.App.young(App.java:2)");

    assertThat(results(report, "--baseline", baseline))
        .extracting(
            each -> text(each, "baselineState") + " " + text(each, "locations/0/" + LINE_OF))
        .containsExactly("new 2");
  }

  @Test
  void aFaultInALibraryStandsAtTheUsersCall() throws IOException {
    Path report = Faulty.jvm("report=r.json").run(Faulty.STEPS, "get").folder().resolve("r.json");
    Path onlyTheApplication = Build.ROOT.resolve("integration-tests/src/test/programs/report/app");

    JsonElement twice = results(report, "--source-root", onlyTheApplication).get(0);

    assertThat(text(twice, "locations/0/" + URI_OF)).isEqualTo("Steps.java");
  }

  @Test
  void oneFaultWithTwoCallersIsOneResultWithTwoFlows() throws IOException {
    Files.writeString(folder.resolve("Store.java"), "package a;");
    String finding =
        """
        {"kind": "called-twice", "method": "a.Store#get()", "count": 2,
         "stacks": {"call": ["a.App.CALLER(App.java:1)"], "second": ["a.Store.get(Store.java:1)"]}}
        """;
    List<String> both = List.of(finding.replace("CALLER", "one"), finding.replace("CALLER", "two"));
    Path report =
        Files.writeString(folder.resolve("r.json"), "{\"format\": 1, \"findings\": " + both + "}");

    assertThat(results(report))
        .singleElement()
        .satisfies(result -> {
          assertThat(at(result, "codeFlows").getAsJsonArray()).hasSize(2);
          assertThat(text(result, "properties/count")).isEqualTo("4");
        });
  }

  @Test
  void aCategoryEndsInTheSlashThatMakesItOne() throws IOException {
    results(report("lib.jar"), "--sarif-category", "onceback/web");

    JsonElement log = JsonParser.parseString(Files.readString(folder.resolve("out.sarif")));
    assertThat(text(log, "runs/0/automationDetails/id")).isEqualTo("onceback/web/");
  }

  @Test
  void aReleasedReportAndACleanOneAreValid() throws IOException {
    Path released = Build.ROOT.resolve("integration-tests/src/test/resources/release-0.1.0");

    assertThat(results(released.resolve("report.json"))).hasSize(7);
    assertThat(results(report("lib.jar"))).isEmpty();
  }

  @Test
  void markupQuotesAndLineBreaksStayText() throws IOException {
    List<JsonElement> results = results(HostileReport.write());

    assertThat(results)
        .hasSize(2)
        .allSatisfy(result -> {
          assertThat(text(result, "message/text")).startsWith(HostileReport.TEXT);
          URI uri = URI.create(text(result, "locations/0/" + URI_OF));
          assertThat(uri.getRawPath()).isEqualTo(uri.toString()).doesNotStartWith("/");
        });
  }

  @Test
  void aMessageHoldsNoLinkOrPlaceholder() throws IOException {
    assertThat(text(results(report("[a](b){0}.jar", "a.B.c(B.java:1)")).get(0), "message/text"))
        .contains("\\[a\\](b){{0}}.jar");
  }

  @Test
  void theSchemaRefusesWhatIsNotSarif() {
    assertThat(SCHEMA.validate("{\"version\": \"2.1.0\", \"runs\": [{}]}", InputFormat.JSON))
        .isNotEmpty();
  }

  /** A finding for each caller, which reaches the guarded method by way of the library. */
  private Path report(String source, String... callers) throws IOException {
    List<String> findings = new ArrayList<>();
    for (String caller : callers) {
      findings.add(
          """
          {"kind": "called-twice", "method": "org.lib.Store#get()", "source": "%s", "count": 1,
           "stacks": {"call": ["org.lib.Client.fetch(Client.java:%d)", "%s"]}}
          """
              .formatted(source, findings.size() + 1, caller));
    }
    return Files.writeString(
        Files.createTempFile(folder, "report", ".json"),
        "{\"format\": 1, \"findings\": " + findings + "}");
  }

  private List<JsonElement> results(Path report, Object... options) throws IOException {
    Path sarif = folder.resolve("out.sarif");
    List<Object> command = new ArrayList<>(List.of("report", report, "--sarif", sarif));
    command.addAll(List.of(options));
    if (!command.contains("--source-root")) {
      command.addAll(List.of("--source-root", folder));
    }
    InProcess.commandLine(command.toArray()).succeeded();
    String json = Files.readString(sarif);
    assertThat(SCHEMA.validate(json, InputFormat.JSON)).isEmpty();
    return at(JsonParser.parseString(json), "runs/0/results").getAsJsonArray().asList();
  }

  private static String text(JsonElement root, String path) {
    return at(root, path).getAsString();
  }

  private static JsonElement at(JsonElement root, String path) {
    JsonElement element = root;
    for (String step : path.split("/", -1)) {
      element =
          element instanceof JsonObject object
              ? object.get(step)
              : element.getAsJsonArray().get(Integer.parseInt(step));
    }
    return element;
  }
}
