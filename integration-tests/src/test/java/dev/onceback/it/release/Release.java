package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that release 0.1.0 wrote, and the runs that wrote them, for today's jars to repeat. */
final class Release {
  static final Path FOLDER =
      Build.ROOT.resolve("integration-tests/src/test/resources/release-0.1.0");
  static final Path LIBRARY = FOLDER.resolve("library.jar");
  static final Path STUBS = FOLDER.resolve("library-stubs.jar");
  static final Path PROGRAM = FOLDER.resolve("program.jar");
  static final Path CONFIG = FOLDER.resolve("every-key.properties");
  static final Path REPORT = FOLDER.resolve("report.json");

  private Release() {}

  static List<String> lines(String file) throws IOException {
    List<String> lines = Files.readAllLines(FOLDER.resolve(file));
    assertThat(lines).as(file).isNotEmpty();
    return lines;
  }

  static JsonObject json(List<String> lines) {
    return JsonParser.parseString(String.join("\n", lines)).getAsJsonObject();
  }

  static List<String> scan() {
    return InProcess.commandLine("scan", LIBRARY, "--json", "--all").succeeded().out();
  }

  static List<String> scan(Path config) {
    return InProcess.commandLine("scan", LIBRARY, "--json", "--all", "--config", config)
        .succeeded()
        .out();
  }

  /** Runs a class of the program with no option but those of the file. */
  static Run configured(Path library, String main) {
    return jvm(library)
        .flags("-javaagent:" + Build.AGENT + "=config=" + CONFIG)
        .run(main)
        .succeeded();
  }

  static Run faults() {
    return jvm(LIBRARY)
        .agent(
            "include=acme.Faulty#*"
                + ",rule.lost.include=acme.Faulty#lose,rule.lost.timeout=50ms"
                + ",rule.untraced.include=acme.Faulty#untraced,rule.untraced.trace=off")
        .run("app.Faults")
        .succeeded();
  }

  static List<String> nioOverloads() {
    return jvm(LIBRARY).agent("preset=nio").run("app.Channels").succeeded().out();
  }

  private static Jvm jvm(Path library) {
    return new Jvm().classPath(PROGRAM, library);
  }
}
