package dev.onceback.agent.tool.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine.Option;

/** {@code --classpath}, read as {@code java} reads it. */
final class ClassPathFlag {
  @Option(
      names = {"--classpath", "--class-path", "-cp"},
      paramLabel = "PATH",
      description = "The dependencies, as java takes them; lib/* is every jar in lib.")
  private List<String> classPaths = new ArrayList<>();

  List<Path> elements() {
    List<Path> dependencies = new ArrayList<>();
    for (String classPath : classPaths) {
      for (String element : classPath.split(File.pathSeparator, -1)) {
        try {
          dependencies.addAll(expand(element));
        } catch (InvalidPathException e) {
          throw new CommandException("The class path has '" + element + "', which is not a path.");
        }
      }
    }
    return dependencies;
  }

  private static List<Path> expand(String element) {
    if (!(element.equals("*")
        || element.endsWith("/*")
        || element.endsWith(File.separator + "*"))) {
      return element.isEmpty() ? List.of() : List.of(Path.of(element));
    }
    Path folder = Path.of(element.substring(0, element.length() - 1));
    Set<Path> jars = new TreeSet<>();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "*.{jar,JAR}")) {
      found.forEach(jars::add);
    } catch (IOException unreadable) {
      return List.of(folder); // Reported like any other element that is missing.
    }
    return List.copyOf(jars);
  }
}
