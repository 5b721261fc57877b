package dev.onceback.it.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Kotlin;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The sample and a Kotlin program, compiled against a woven OkHttp and run with no agent. */
class WovenOkHttpIT {
  private static final String OKHTTP = "com.squareup.okhttp3:okhttp:";
  private static final List<Path> WOVEN = woven("3.14.2", "preset=okhttp");
  private static final List<Path> OTHERS =
      Libraries.of("com.google.code.gson:gson:2.15.0", "org.jspecify:jspecify:1.0.1");
  private static final Path SAMPLE =
      Program.compile(
              "../../../../sample-app/src/main/java",
              Stream.concat(WOVEN.stream(), OTHERS.stream()).toList())
          .classes();
  private static final Path FLOWS = Program.compile("weave/sample", List.of(SAMPLE)).classes();

  /** The woven jar, and then its dependencies. */
  private static List<Path> woven(String version, String options) {
    List<Path> jars = new ArrayList<>(Libraries.of(OKHTTP + version));
    Path woven = Build.scratch("woven").resolve("okhttp.jar");
    InProcess.commandLine(
            "weave", jars.get(0), options, "--classpath", Build.join(jars), "-o", woven)
        .succeeded();
    jars.set(0, woven);
    return jars;
  }

  private static List<String> flows(Jvm jvm) {
    List<String> lines =
        jvm.classPath(FLOWS, SAMPLE)
            .classPath(WOVEN)
            .classPath(OTHERS)
            .run("dev.onceback.sample.WovenFlows")
            .succeeded()
            .out();
    assertThat(lines)
        .map(String::strip)
        .contains("brian is followed by carol, erin", "mallory could not be loaded: HTTP 404");
    return lines;
  }

  @OnEveryJdk
  void theSamplesFlowsRun(Jdk jdk) {
    flows(new Jvm().on(jdk).classPath(Build.RUNTIME));
  }

  @Test
  void theyRunInAnImageThatCanHaveNoAgent() {
    Path image = Build.scratch("jlink").resolve("image");
    StringWriter messages = new StringWriter();
    PrintWriter out = new PrintWriter(messages);
    int status =
        ToolProvider.findFirst("jlink")
            .orElseThrow()
            .run(
                out,
                out,
                "--module-path=" + Build.RUNTIME,
                "--add-modules=dev.onceback,java.logging,jdk.httpserver",
                "--output=" + image);
    assertThat(status).as("%s", messages).isZero();

    assertThat(flows(new Jvm().on(new Jdk(Jdk.CURRENT.version(), image))))
        .contains("java.instrument: false");
  }

  @Test
  void theSamplesLostCallbackTimesOut() {
    Run run =
        new Jvm()
            .classPath(SAMPLE, Build.RUNTIME)
            .classPath(woven("3.14.2", "preset=okhttp,timeout=100ms"))
            .run("dev.onceback.sample.ExpiredSession", "http://127.0.0.1")
            .succeeded();

    assertThat(run.out()).contains("onFailure: TimeoutException. Try again?");
    assertThat(run.err())
        .contains("never-called: okhttp3.RealCall#enqueue(okhttp3.Callback) in okhttp.jar");
  }

  /** OkHttp 4 is written in Kotlin, whose compiler sees only what a class's metadata declares. */
  @Test
  void kotlinCallsAnOverloadOfAKotlinClass() {
    List<Path> jars = woven("4.12.0", "preset=okhttp");
    Path classes = Kotlin.compile("weave/kotlin", jars.toArray(Path[]::new));

    assertThat(
            new Jvm()
                .classPath(classes, Kotlin.STDLIB, Build.RUNTIME)
                .classPath(jars)
                .run("FetchKt")
                .succeeded()
                .out())
        .containsExactly("418");
  }
}
