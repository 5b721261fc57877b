package dev.onceback.maven;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** The checkout that holds a project. */
final class Repository {
  private Repository() {}

  /** Code scanning takes paths from the top of the checkout, which may lie above the build's. */
  static Path rootOf(MavenProject project, MavenSession session) {
    for (Path folder = project.getBasedir().toPath(); folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve(".git"))) {
        return folder;
      }
    }
    return Path.of(session.getExecutionRootDirectory());
  }
}
