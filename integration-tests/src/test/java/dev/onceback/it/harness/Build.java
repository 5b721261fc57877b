package dev.onceback.it.harness;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.stream.Collectors;

/** What the build has made, and where tests may write. */
public final class Build {
  public static final Path ROOT =
      Path.of(System.getProperty("project.root", "..")).toAbsolutePath().normalize();
  public static final Path AGENT = ROOT.resolve("agent/target/onceback-agent.jar");
  public static final Path RUNTIME = ROOT.resolve("runtime/target/onceback-runtime.jar");

  private Build() {}

  /** A new, empty folder. It is kept, for looking into a failure, until {@code mvn clean}. */
  public static Path scratch(String name) {
    try {
      return Files.createTempDirectory(
          Files.createDirectories(ROOT.resolve("integration-tests/target/scratch")), name + "-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String join(Collection<Path> classPath) {
    return classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
