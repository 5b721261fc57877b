package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A preset, and a program of scenes on one version of its library. A script is the lines that the
 * program should print; each begins with the name of a scene and a colon.
 */
record Trial(String preset, Program program) {
  static final Path WEB = Program.compile("presets/web").classes();

  /** Compiles {@code app.Scenes} against stubs of the first library. */
  static Trial of(String preset, String folder, List<Path> libraries) {
    return of(preset, folder, libraries, Map.of());
  }

  /** The same, for a library that has the program's API under other names. */
  static Trial of(String preset, String folder, List<Path> libraries, Map<String, String> renames) {
    List<Path> classPath = new ArrayList<>(libraries);
    classPath.add(WEB);
    return new Trial(
        preset,
        Program.compileAgainstStubs(
            renames.isEmpty() ? folder : renamed(folder, renames).toString(),
            classPath,
            libraries.subList(0, 1),
            "--preset",
            preset));
  }

  private static Path renamed(String folder, Map<String, String> renames) {
    Path programs = Build.ROOT.resolve("integration-tests/src/test/programs");
    try {
      String source = Files.readString(programs.resolve(folder).resolve("app/Scenes.java"));
      for (Map.Entry<String, String> rename : renames.entrySet()) {
        assertThat(source).contains(rename.getKey());
        source = source.replace(rename.getKey(), rename.getValue());
      }
      Path copy = Build.scratch("renamed");
      Files.writeString(copy.resolve("Scenes.java"), source);
      return programs.relativize(copy);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks the scripts without the agent. */
  void playsAlone(String... scripts) {
    play(List.of(), scripts);
  }

  /** Checks the scripts with the preset, which must fit. Every call is watched. */
  Run playsWithPreset(String... scripts) {
    return playsWith("trace=all", scripts);
  }

  Run playsWith(String options, String... scripts) {
    Run run = play(List.of("preset=" + preset + "," + options), scripts);
    assertThat(run.err()).doesNotContain("does not fit", "cannot be");
    return run;
  }

  private Run play(List<String> agent, String... scripts) {
    List<String> lines = Stream.of(scripts).flatMap(String::lines).toList();
    var jvm = program.jvm();
    agent.forEach(jvm::agent);
    String[] scenes =
        lines.stream().map(line -> line.substring(0, line.indexOf(':'))).toArray(String[]::new);
    Run run = jvm.run("app.Scenes", scenes).succeeded();
    assertThat(run.out()).as("the output in %s", run.folder()).isEqualTo(lines);
    return run;
  }
}
