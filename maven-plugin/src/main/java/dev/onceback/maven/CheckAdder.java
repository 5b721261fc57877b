package dev.onceback.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;

/** Runs {@code add-checks} on a project's main classes, each time a compiler has written them. */
final class CheckAdder implements Consumer<ExecutionEvent> {
  private final Path stubs;
  private final PluginOptions options;
  private final Log log;

  /** The folder is that of the stubs that main code is compiled against. */
  CheckAdder(Path stubs, PluginOptions options, Log log) {
    this.stubs = stubs;
    this.options = options;
    this.log = log;
  }

  @Override
  public void accept(ExecutionEvent event) {
    if (event.getType() == ExecutionEvent.Type.MojoSucceeded
        && StubSubstitution.isCompiler(event.getMojoExecution())
        && event.getMojoExecution().getGoal().equals("compile")) {
      try {
        addTo(event.getProject());
      } catch (IOException | MojoExecutionException e) {
        log.warn("A missing agent will not explain itself: " + e.getMessage());
      }
    }
  }

  private void addTo(MavenProject project) throws IOException, MojoExecutionException {
    Path classes = Path.of(project.getBuild().getOutputDirectory());
    List<Path> jars = Files.isDirectory(stubs) ? StubCache.jarsIn(stubs) : List.of();
    if (jars.isEmpty() || !Files.isDirectory(classes)) {
      return;
    }
    Stream<File> dependencies =
        project.getArtifacts().stream()
            .filter(StubSubstitution::holdsClasses)
            .map(Artifact::getFile);
    String classPath =
        Stream.concat(jars.stream(), dependencies.map(File::toPath))
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    CommandResult.run(
            List.of(
                "add-checks", classes.toString(), options.toQuote(), "--classpath=" + classPath))
        .orThrow()
        .errors()
        .forEach(log::warn);
  }
}
