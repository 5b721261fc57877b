package dev.onceback.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.model.Build;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;

/**
 * Puts stubs in the place of a project's dependencies for just as long as a compiler runs. No other
 * goal sees them, so none can package, install or test them.
 */
final class StubSubstitution implements Consumer<ExecutionEvent> {
  private static final Set<String> COMPILERS =
      Set.of(
          "maven-compiler-plugin",
          "kotlin-maven-plugin",
          "scala-maven-plugin",
          "gmavenplus-plugin");
  private static final Set<String> GOALS =
      Set.of("compile", "testCompile", "test-compile", "compileTests", "kapt", "test-kapt");

  private final StubCache stubs;
  private final Path folder;
  private final Log log;
  private final List<Runnable> restorations = new ArrayList<>();

  StubSubstitution(StubCache stubs, Path folder, Log log) {
    this.stubs = stubs;
    this.folder = folder;
    this.log = log;
  }

  @Override
  public void accept(ExecutionEvent event) {
    restorations.forEach(Runnable::run);
    restorations.clear();
    MojoExecution execution = event.getMojoExecution();
    if (event.getType() != ExecutionEvent.Type.MojoStarted || !isCompiler(execution)) {
      return;
    }
    try {
      substitute(event.getProject(), execution.getGoal().toLowerCase(Locale.ROOT).contains("test"));
    } catch (IOException | MojoExecutionException e) {
      // An observer cannot fail the build. The compiler will, if the code needs an overload.
      log.warn("Onceback cannot write stubs, so overloads may be missing: " + e.getMessage());
    }
  }

  /** They are listed, since other goals named "compile" build an executable from the class path. */
  static boolean isCompiler(MojoExecution execution) {
    return COMPILERS.contains(execution.getArtifactId()) && GOALS.contains(execution.getGoal());
  }

  private void substitute(MavenProject project, boolean tests)
      throws IOException, MojoExecutionException {
    List<Artifact> artifacts =
        project.getArtifacts().stream().filter(StubSubstitution::holdsClasses).toList();
    Map<Path, String> originals = new LinkedHashMap<>();
    artifacts.forEach(artifact -> originals.put(artifact.getFile().toPath(), nameOf(artifact)));
    Map<Path, Path> made =
        stubs.update(folder.resolve(tests ? "test" : "main"), originals, List.of());
    for (Artifact artifact : artifacts) {
      File original = artifact.getFile();
      Path stub = made.get(original.toPath());
      if (stub != null) {
        restorations.add(() -> artifact.setFile(original));
        artifact.setFile(stub.toFile());
      }
    }
    if (tests) {
      substituteOwnClasses(project.getBuild(), List.copyOf(originals.keySet()));
    }
  }

  /** Lets tests call the overloads of the code that they test. Compilers expect a folder here. */
  private void substituteOwnClasses(Build build, List<Path> dependencies)
      throws IOException, MojoExecutionException {
    String original = build.getOutputDirectory();
    Path classes = Path.of(original);
    if (Files.isDirectory(classes)) {
      Path jar =
          stubs
              .update(folder.resolve("own"), Map.of(classes, "classes.jar"), dependencies)
              .get(classes);
      if (jar != null) {
        Path unpacked = UnpackedJar.from(jar, folder.resolve("classes"));
        restorations.add(() -> build.setOutputDirectory(original));
        build.setOutputDirectory(unpacked.toString());
      }
    }
  }

  static boolean holdsClasses(Artifact artifact) {
    File file = artifact.getFile();
    return file != null
        && artifact.getArtifactHandler().isAddedToClasspath()
        && (file.isDirectory() || (file.isFile() && file.getName().endsWith(".jar")));
  }

  /** The file keeps its name, from which an automatic module takes its own. */
  private static String nameOf(Artifact artifact) {
    String id =
        artifact.getArtifactId() + (artifact.hasClassifier() ? "-" + artifact.getClassifier() : "");
    File file = artifact.getFile();
    return artifact.getGroupId()
        + "/"
        + id
        + "/"
        + (file.isDirectory() ? id + ".jar" : file.getName());
  }
}
