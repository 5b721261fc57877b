package dev.onceback.maven;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** A goal's {@code dependencies}, each as {@code group:artifact} with a star for any characters. */
record DependencyPatterns(List<String> patterns) {
  static DependencyPatterns of(List<@Nullable String> parameter) {
    return new DependencyPatterns(
        parameter.stream()
            .filter(Objects::nonNull)
            .flatMap(each -> Stream.of(each.split("[\\s,]+", -1)))
            .filter(each -> !each.isEmpty())
            .toList());
  }

  /** All the project's dependencies that hold classes. */
  static Stream<Artifact> libraries(MavenProject project) {
    return project.getArtifacts().stream().filter(StubSubstitution::holdsClasses);
  }

  boolean isEmpty() {
    return patterns.isEmpty();
  }

  /** A name that matches nothing fails the build, unless another module may have been meant. */
  List<Artifact> select(MavenProject project, MavenSession session) throws MojoExecutionException {
    Set<Artifact> selected = new LinkedHashSet<>();
    for (String pattern : patterns) {
      String regex = Pattern.quote(pattern).replace("*", "\\E.*\\Q");
      List<Artifact> matching =
          libraries(project)
              .filter(
                  library -> (library.getGroupId() + ":" + library.getArtifactId()).matches(regex))
              .toList();
      if (matching.isEmpty() && session.getProjects().size() == 1) {
        throw new MojoExecutionException(
            "No dependency matches "
                + pattern
                + ". Name one as group:artifact, or group:* for several.");
      }
      selected.addAll(matching);
    }
    return List.copyOf(selected);
  }
}
