package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VertxIT {
  private static final String WORKING =
      """
      piped: 99999
      missing: FileSystemException
      echoed: one two three
      http: hello
      web socket: [a, b]
      reply: ping
      reply: pong
      promise: true
      blocking: 6
      closed: true
      """;

  private static final String OVERLOADS =
      """
      read: text
      missing: FileSystemException
      null: NullPointerException
      map: 7
      written: true
      connected for nobody: closed
      reply: ping
      nobody: ReplyException
      blocking: 6
      """;

  private static List<Path> jars(String version) {
    return Libraries.of("io.vertx:vertx-core:" + version);
  }

  private static Jvm jvm(Program program) {
    return program
        .jvm()
        .flags("-Dvertx.disableDnsResolver=true", "-Dvertx.disableFileCPResolving=true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.9.16", "4.5.27"})
  void guardsEveryCompletionOnItsContextAndNothingElse(String version) {
    Program program = Program.compile("presets/vertx", jars(version));

    Run alone = jvm(program).run("app.Handlers", "early", "working").succeeded();
    Run run =
        jvm(program)
            .agent("preset=vertx,trace=all")
            .run("app.Handlers", "early", "working")
            .succeeded();
    assertThat(alone.out())
        .containsExactlyElementsOf(("[handler, returned]\n" + WORKING).lines().toList());
    assertThat(run.out())
        .containsExactlyElementsOf(("[returned, handler]\n" + WORKING).lines().toList());
    assertThat(run.findings())
        .isNotEmpty()
        .allSatisfy(finding -> {
          assertThat(finding.kind()).isEqualTo("called-synchronously");
          assertThat(finding.stacks().get("call")).anyMatch(frame -> frame.contains("app."));
        });

    Run timed =
        jvm(program)
            .agent("preset=vertx,timeout=200ms")
            .run("app.Handlers", "timeouts", "late")
            .succeeded();
    assertThat(timed.out())
        .containsExactly(
            "failed true, succeeded false, TIMEOUT",
            "mapped: fallback",
            "still piping: true",
            "lock: java.util.concurrent.TimeoutException, then released",
            "web socket: java.util.concurrent.TimeoutException, then closed");
    assertThat(timed.tally())
        .containsExactly(
            "never-called getLocalLock 1", "never-called request 1", "never-called webSocket 1");

    Run survey =
        jvm(program).agent("preset=vertx").run("app.Survey", jars(version).get(0).toString());
    assertThat(survey.succeeded().out())
        .contains(
            "no overload: MessageConsumer#completionHandler", "no overload: Future#onComplete")
        .allMatch(line ->
            line.matches(
                "no overload: ((Composite)?Future#.*|Closeable#close|.*#completionHandler)"));
  }

  @ParameterizedTest
  @CsvSource({"3.9.16, vertx3", "4.5.27, vertx4"})
  void overloadsSucceedAndFail(String version, String folder) {
    List<Path> jars = jars(version);
    Program program =
        Program.compileAgainstStubs(
            "presets/" + folder, jars, jars.subList(0, 1), "--preset", "vertx");

    Run run = jvm(program).agent("preset=vertx,trace=all").run("app.Overloads").succeeded();

    String http =
        folder.equals("vertx4")
            ? "http: overloads\nhttp: its own futures\nafter a request for nobody: 200"
            : "";
    assertThat(run.out()).containsExactlyElementsOf((OVERLOADS + http).lines().toList());
    assertThat(run.findings()).isEmpty();
  }

  @Test
  void version5IsLeftAloneWithOneWarning() {
    List<Path> jars = jars("5.2.3");

    Run run =
        jvm(Program.compile("presets/verifier", jars))
            .agent("preset=vertx,dump=rewritten")
            .run("verifier.LinkAll", jars.get(0).toString())
            .succeeded();

    assertThat(run.err().lines())
        .containsExactly(
            "[onceback] The preset vertx does not fit this version of its library, which has no"
                + " io.vertx.core.Vertx#close/1. The library is left alone.");
    assertThat(run.folder().resolve("rewritten/io")).doesNotExist();
  }

  @Test
  void aHandshakeThatVersion350FailsTwiceFailsOnce() {
    Program program = Program.compile("presets/vertx-handshake", jars("3.5.0"));

    Run alone = jvm(program).run("app.BrokenHandshake").succeeded();
    Run run =
        jvm(program)
            .agent("include=io.vertx.core.http.HttpClient+#websocket")
            .run("app.BrokenHandshake")
            .succeeded();

    assertThat(alone.out()).containsExactly("[failed, failed]");
    assertThat(run.out()).containsExactly("[failed]");
    assertThat(run.tally()).containsExactly("called-twice websocket 1");
  }
}
