package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Run;
import dev.onceback.it.harness.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that a release wrote, and the runs that wrote them, for today's jars to repeat. */
record Release(String version) {
  /** For {@code @MethodSource}. */
  static final String ALL = "dev.onceback.it.release.Release#all";

  static final String SINCE_0_2 = "dev.onceback.it.release.Release#since02";

  static List<Release> all() {
    return Stream.of("0.1.0", "0.2.0").map(Release::new).toList();
  }

  /** Those that had baselines, {@code pending}, {@code embed} and {@code library}. */
  static List<Release> since02() {
    return all().subList(1, all().size());
  }

  static JsonObject json(List<String> lines) {
    return JsonParser.parseString(String.join("\n", lines)).getAsJsonObject();
  }

  Path file(String name) {
    return Build.ROOT.resolve(
        "integration-tests/src/test/resources/release-" + version + "/" + name);
  }

  Path library() {
    return file("library.jar");
  }

  Path stubs() {
    return file("library-stubs.jar");
  }

  Path program() {
    return file("program.jar");
  }

  Path config() {
    return file("every-key.properties");
  }

  Path report() {
    return file("report.json");
  }

  List<String> lines(String name) throws IOException {
    List<String> lines = Files.readAllLines(file(name));
    assertThat(lines).as(name).isNotEmpty();
    return lines;
  }

  List<String> scan() {
    return InProcess.commandLine("scan", library(), "--json", "--all").succeeded().out();
  }

  List<String> scan(Path config) {
    return InProcess.commandLine("scan", library(), "--json", "--all", "--config", config)
        .succeeded()
        .out();
  }

  /** Runs a class of the program with no option but those of the file. */
  Run configured(Path library, String main) {
    return jvm(library)
        .flags("-javaagent:" + Build.AGENT + "=config=" + config())
        .run(main)
        .succeeded();
  }

  Run faults() {
    return jvm(library())
        .agent(
            "include=acme.Faulty#*"
                + ",rule.lost.include=acme.Faulty#lose,rule.lost.timeout=50ms"
                + ",rule.untraced.include=acme.Faulty#untraced,rule.untraced.trace=off")
        .run("app.Faults")
        .succeeded();
  }

  List<String> pending() {
    try (Running waiting =
        jvm(library()).agent("include=acme.Faulty,trace=all").start("app.Waits")) {
      waiting.awaitLine("waiting");
      return InProcess.commandLine("pending", waiting.process().pid(), "--json").succeeded().out();
    }
  }

  List<String> nioOverloads() {
    return jvm(library()).agent("preset=nio").run("app.Channels").succeeded().out();
  }

  private Jvm jvm(Path library) {
    return new Jvm().classPath(program(), library);
  }

  @Override
  public String toString() {
    return version;
  }
}
