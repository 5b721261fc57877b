package dev.onceback.it.cli;

import static dev.onceback.it.cli.Jars.DEPENDENCY;
import static dev.onceback.it.cli.Jars.LIBRARY;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Opcodes;
import org.junit.jupiter.api.Test;

class ScanIT {
  private static final String OKHTTP = "com.squareup.okhttp3:okhttp:4.12.0";
  private static final String TABLE =
      """
        METHOD                                         SHAPE             IMPLEMENTATIONS  OVERLOAD
      acme.Remote
        ping(Callback<Long>)                           error and values  Remote           CompletableFuture<Long> pingFuture()
            succeeds on done, with argument 1
            fails on done, if argument 0 is not null
        send(String, Reply)                            split             Remote           CompletableFuture<byte[]> send(String)
            succeeds on onSuccess, with argument 0
            fails on onFailure
      acme.Store
        get(K, Callback<String>)                       error and values  MemoryStore      CompletableFuture<String> get(K)
            succeeds on done, with argument 1
            fails on done, if argument 0 is not null
      acme.impl.MemoryStore
        static count(String, long, Callback<Integer>)  error and values  MemoryStore      CompletableFuture<Integer> count(String, long)
            succeeds on done, with argument 1
            fails on done, if argument 0 is not null

      """;

  @Test
  void theTableHasEachMethodOnceWhereItIsDeclared() {
    Command command = Command.run("scan", LIBRARY, "-cp", DEPENDENCY).succeeded();

    assertThat(command.out())
        .isEqualToNormalizingNewlines(
            TABLE
                + "4 callback methods and 4 overloads in 4 classes. Passed over 2 methods; --all says why.\n");
    assertThat(command.err()).isEmpty();
  }

  @Test
  void everyKindOfInputGivesTheSameTableAndNoneOfItsCodeRuns() throws IOException {
    for (Command command :
        List.of(
            Command.run("scan", Jars.COMPILED.classes(), "-cp", DEPENDENCY),
            Command.run("scan", Jars.multiRelease(), "-cp", DEPENDENCY),
            Command.run("scan", Jars.springBoot()))) {
      assertThat(command.succeeded().out().lines())
          .startsWith(TABLE.lines().toArray(String[]::new));
    }
    assertThat(System.getProperty("acme.remote.ran")).isNull();
  }

  @Test
  void allSaysWhatWasPassedOverAndWhy() {
    assertThat(Command.run("scan", LIBRARY, "--all").succeeded().out())
        .containsPattern("forEach\\(Runnable\\) +it looks like a subscription");
  }

  @Test
  void anImplementationThatThePatternMissesIsPointedOut() {
    Command command = Command.run("scan", LIBRARY, "--include", "acme.Store").succeeded();

    assertThat(command.out()).contains("MemoryStore (unguarded)");
    assertThat(command.err()).contains("would not be guarded", "acme.Store+");
  }

  @Test
  void theJsonHasEveryDocumentedField() {
    Command command =
        Command.run(
            "scan",
            LIBRARY,
            "--json",
            "--all",
            "--include",
            "acme.Remote",
            "--exclude",
            "acme.Remote#none");

    assertThat(JsonParser.parseString(command.succeeded().out()))
        .isEqualTo(
            JsonParser.parseString(
                """
                {"format": 1, "classes": 4,
                 "methods": [{"method": "acme.Remote#ping(acme.Callback)", "shape": "error-and-values", "preset": null,
                              "confidence": "likely", "evidence": ["its callback's done takes an exception"],
                              "implementations": [{"class": "acme.Remote", "guarded": true}],
                              "overload": {"name": "ping", "declaration": "CompletableFuture<Long> ping()",
                                           "descriptor": "()Ljava/util/concurrent/CompletableFuture;",
                                           "canFail": true, "succeeds": "done, with argument 1",
                                           "fails": "done, if argument 0 is not null"}}],
                 "passedOver": [],
                 "missingParameterTypes": {"wire.Reply": ["acme.Remote#send(java.lang.String,wire.Reply)"]},
                 "missingSupertypes": {"wire.Endpoint": ["acme.Remote"]},
                 "warnings": []}
                """));
  }

  @Test
  void theAgentAcceptsASuggestionAndFindsNothingToWarnOf() throws IOException {
    Path config = suggest(LIBRARY, Libraries.jar(OKHTTP), "-cp", DEPENDENCY);
    Path stubs = Jars.fresh("stubs.jar");
    Command.run("stubs", LIBRARY, "--config", config, "-o", stubs).succeeded();

    Run run =
        new Program(Program.compile("cli/client", List.of(stubs)).classes(), List.of(LIBRARY))
            .jvm()
            .agent("config=" + config)
            .run("app.Client");

    assertThat(settings(config)).containsExactly("preset = okhttp", "library = acme.*");
    assertThat(run.succeeded().out()).containsExactly("10", "4");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aSuggestionTakesAFolderForTheUsersOwnCode() throws IOException {
    assertThat(settings(suggest(Jars.COMPILED.classes()))).containsExactly("include = acme.*");
  }

  @Test
  void aSuggestionKeepsTheUsersFlagsAndAddsTheSubtypesThatTheyMiss() throws IOException {
    Path config = suggest(LIBRARY, "--include", "acme.Store#get", "--mode", "report");

    assertThat(settings(config))
        .containsExactly("mode = report", "include = acme.Store#get : \\", "    acme.Store+#get");
    assertThat(Command.run("scan", LIBRARY, "--config", config).succeeded().err()).isEmpty();
  }

  @Test
  void findingNothingPointsToAPresetThatFits() {
    Command command = Command.run("scan", Libraries.jar(OKHTTP), "--preset", "kafka").succeeded();

    assertThat(command.err()).contains("No callback method was found. Try --preset okhttp");
  }

  @Test
  void oddNamesStayText() throws IOException {
    String odd = "caf\u00e9\u001b[2J\nmode=strict/Odd";
    Map<String, byte[]> files = Jars.read(LIBRARY);
    ClassWriter type = new ClassWriter(0);
    type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, odd, null, "java/lang/Object", null);
    type.visitMethod(
        Opcodes.ACC_PUBLIC | Opcodes.ACC_NATIVE, "get", "(Lacme/Callback;)V", null, null);
    files.put(odd + ".class", type.toByteArray());
    Path jar = Jars.write("odd.jar", files);

    String json = Command.run("scan", jar, "--json").succeeded().out();

    assertThat(Command.run("scan", jar).succeeded().out())
        .contains("\\u001b[2J\\nmode")
        .doesNotContain("\u001b");
    assertThat(json.chars()).allMatch(c -> c < 128);
    assertThat(JsonParser.parseString(json).getAsJsonObject().getAsJsonArray("methods").asList())
        .map(JsonElement::getAsJsonObject)
        .map((JsonObject method) -> method.get("method").getAsString())
        .contains(odd.replace('/', '.') + "#get(acme.Callback)");
    assertThat(settings(suggest(jar))).containsExactly("library = acme.*");
  }

  private static Path suggest(Object... arguments) throws IOException {
    Object[] all = new Object[arguments.length + 2];
    all[0] = "scan";
    all[1] = "--suggest";
    System.arraycopy(arguments, 0, all, 2, arguments.length);
    return Files.writeString(Jars.fresh("onceback.properties"), Command.run(all).succeeded().out());
  }

  private static List<String> settings(Path config) throws IOException {
    return Files.readAllLines(config).stream()
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .toList();
  }
}
