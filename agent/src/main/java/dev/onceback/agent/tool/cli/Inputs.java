package dev.onceback.agent.tool.cli;

import dev.onceback.agent.tool.archive.Library;
import dev.onceback.agent.tool.survey.Diagnostics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments that {@code check}, {@code scan} and {@code stubs} share. */
final class Inputs {
  @Parameters(
      paramLabel = "JAR",
      arity = "1..*",
      description = "A jar, a Spring Boot jar, a war or a class folder. None of its code is run.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private ClassPathFlag classPath = new ClassPathFlag();

  List<Path> paths() {
    return paths;
  }

  Library open(Diagnostics diagnostics) {
    return new Library(paths, classPath.elements(), diagnostics::warn);
  }
}
