package dev.onceback.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;

/** The folder in which each of a project's test JVMs leaves a report. */
record ReportFolder(Path folder) {
  static ReportFolder of(MavenProject project) {
    return new ReportFolder(Path.of(project.getBuild().getDirectory(), "onceback", "reports"));
  }

  /** The agent's {@code report} option. */
  String pattern() {
    return folder.resolve("%p.json").toString();
  }

  List<Path> files() throws IOException {
    if (Files.notExists(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
  }

  /** Makes room for this build's reports, and keeps those that it has already made. */
  void clearBefore(Instant buildStart) throws IOException {
    Files.createDirectories(folder);
    for (Path file : files()) {
      if (Files.getLastModifiedTime(file).toInstant().isBefore(buildStart)) {
        Files.delete(file);
        Files.deleteIfExists(folder.resolveSibling("report.html")); // It showed that report.
      }
    }
  }
}
