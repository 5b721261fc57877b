package dev.onceback.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A failed operation fails its future, or else the user is told that it cannot. */
class OutcomesIT {
  private static final Path LIBRARY = Program.compile("outcomes/library").toJar("gateway.jar");
  private static final Path CONFIG = Build.scratch("outcomes").resolve("gateway.properties");

  @BeforeAll
  static void writeRules() throws IOException {
    Files.writeString(
        CONFIG,
        """
        include = acme.* : acme.Gateway#publish : acme.Gateway#echo
        rule.request.include = acme.Gateway#request
        rule.request.status = 0.packet.getCode
        rule.request.ok = CONTENT
        rule.request.required = 0.packet
        rule.request.result = 0.packet.body
        """);
  }

  @Test
  void eachFutureEndsAsItsOperationDid() {
    Run run =
        Program.compileAgainstStubs(
                "outcomes/application",
                List.of(LIBRARY, Build.RUNTIME),
                List.of(LIBRARY),
                "--config",
                CONFIG.toString())
            .jvm()
            .agent("config=" + CONFIG)
            .run("app.Calls")
            .succeeded();

    assertThat(run.out())
        .containsExactly(
            "hello",
            "NOT_FOUND | onResult reported the status NOT_FOUND: no such name",
            "null | onResult reported no result (0.packet is null): Event[packet=null]",
            "Success[body=sent]",
            "null | onResult reported an error: denied",
            "3",
            "-101 | processResult reported the status -101.",
            "loaded",
            "404 | onFailure reported the status 404: missing");
  }

  @Test
  void scanAndStubsSayWhichFuturesCannotFail() {
    Path stubs = Build.scratch("outcomes").resolve("stubs.jar");
    Run table = InProcess.commandLine("scan", LIBRARY, "--config", CONFIG).succeeded();
    Run json = InProcess.commandLine("scan", LIBRARY, "--config", CONFIG, "--json").succeeded();
    Run stub = InProcess.commandLine("stubs", LIBRARY, "--config", CONFIG, "-o", stubs).succeeded();

    assertThat(table.out()).filteredOn(line -> line.contains("this future cannot fail")).hasSize(2);
    assertThat(
            JsonParser.parseString(String.join("\n", json.out()))
                .getAsJsonObject()
                .getAsJsonArray("methods")
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .filter(method ->
                    method.get("overload") instanceof JsonObject overload
                        && !overload.get("canFail").getAsBoolean())
                .map(method -> method.getAsJsonObject("overload").get("name").getAsString()))
        .containsExactlyInAnyOrder("publish", "echo");
    assertThat(stub.err().lines().filter(line -> line.contains("this future cannot fail")))
        .hasSize(2)
        .allMatch(line -> line.contains("#publish(") || line.contains("#echo("))
        .allMatch(line -> line.contains("'required'"));
  }

  @Test
  void aKeyThatDoesNotFitStopsTheCommand() {
    Run run =
        InProcess.commandLine(
            "scan",
            LIBRARY,
            "--include",
            "acme.Gateway#request",
            "--status",
            "0.packet.getCode",
            "--ok",
            "OK");

    assertThat(run.status()).isNotZero();
    assertThat(run.err()).contains("one of CONTENT, NOT_FOUND, and never OK");
  }
}
