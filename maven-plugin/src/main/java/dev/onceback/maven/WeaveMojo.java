package dev.onceback.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/**
 * Builds the guards and overloads into the module's classes, or into copies of its dependencies, so
 * that they need no agent. The module must depend on <code>dev.onceback:onceback-runtime</code>.
 *
 * <pre>
 * &lt;execution&gt;
 *   &lt;goals&gt;&lt;goal&gt;weave&lt;/goal&gt;&lt;/goals&gt;
 *   &lt;configuration&gt;&lt;include&gt;com.acme.*&lt;/include&gt;&lt;/configuration&gt;
 * &lt;/execution&gt;
 * </pre>
 */
@Mojo(
    name = "weave",
    defaultPhase = LifecyclePhase.PROCESS_CLASSES,
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Set by Maven.
public final class WeaveMojo extends OptionsMojo {
  /**
   * The dependencies to weave in place of the module's classes, each as <code>group:artifact</code>
   * with a star for any characters. The module's later goals get the woven copies. To compile
   * against those, bind this goal to <code>process-sources</code>.
   */
  @Parameter private List<@Nullable String> dependencies = new ArrayList<>();

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  private MojoExecution execution;

  /** For Maven. */
  public WeaveMojo() {}

  @Override
  public void execute() throws MojoExecutionException {
    DependencyPatterns named = DependencyPatterns.of(dependencies);
    Path classes = Path.of(project.getBuild().getOutputDirectory());
    WovenFolder own = WovenFolder.of(classes, folder());
    try {
      if (skip || project.getPackaging().equals("pom")) {
        getLog().info("Skipping Onceback.");
        if (named.isEmpty() && Files.isDirectory(classes)) {
          own.restore();
        }
      } else if (!named.isEmpty()) {
        weaveDependencies(named.select(project, session));
      } else if (Files.isDirectory(classes)) {
        own.saveOriginals();
        weave(List.of(own.originals()), own.woven());
        own.install();
      } else {
        getLog().warn("Nothing was woven: the module has no compiled classes.");
      }
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot write the woven classes: " + e, e);
    }
  }

  /**
   * Jars are woven together, so that each is known to test for what the others do. The class
   * folders of other modules all have one name, and so go one at a time.
   */
  private void weaveDependencies(List<Artifact> artifacts)
      throws IOException, MojoExecutionException {
    Path folder = folder().resolve("woven");
    Map<String, File> copies = new HashMap<>();
    List<Path> jars = new ArrayList<>();
    for (Artifact artifact : artifacts) {
      Path file = artifact.getFile().toPath();
      if (file.startsWith(folder)) {
        continue; // An earlier execution has woven it.
      }
      Path copy = folder.resolve(file.getFileName());
      if (Files.isDirectory(file)) {
        copy = folder.resolve(artifact.getGroupId()).resolve(artifact.getArtifactId());
        weave(List.of(file), copy);
      } else {
        jars.add(file);
      }
      copies.put(artifact.getId(), copy.toFile());
    }
    if (!jars.isEmpty()) {
      weave(jars, jars.size() == 1 ? folder.resolve(jars.get(0).getFileName()) : folder);
    }
    projectAndOriginal(session)
        .forEach(each -> GoalWatcher.watchFirst(session, each, event -> substitute(event, copies)));
  }

  /** Maven resolves the dependencies anew for a goal of another scope. */
  private static void substitute(ExecutionEvent event, Map<String, File> copies) {
    if (event.getType() == ExecutionEvent.Type.MojoStarted) {
      for (Artifact artifact : event.getProject().getArtifacts()) {
        artifact.setFile(copies.getOrDefault(artifact.getId(), artifact.getFile()));
      }
    }
  }

  private void weave(List<Path> inputs, Path output) throws IOException, MojoExecutionException {
    PluginOptions given = gatherOptions();
    given.saveNamedRules(folder().resolve("woven-rules.properties"));
    given.requireChoice();
    requireRuntime();
    List<String> arguments = new ArrayList<>(List.of("weave", "--output=" + output));
    DependencyPatterns.libraries(project)
        .forEach(library -> arguments.add("--classpath=" + library.getFile()));
    inputs.forEach(input -> arguments.add(input.toString()));
    arguments.add(given.toWeave());
    CommandResult result = CommandResult.run(arguments).orThrow();
    result.errors().forEach(getLog()::warn);
    result.out().lines().filter(line -> !line.startsWith("Run it with ")).forEach(getLog()::info);
  }

  private void requireRuntime() throws MojoExecutionException {
    if (!project.getArtifactMap().containsKey("dev.onceback:onceback-runtime")) {
      throw new MojoExecutionException(
          "Woven classes need the runtime. Add a dependency on dev.onceback:onceback-runtime:"
              + execution.getVersion()
              + ", in the scope compile or runtime.");
    }
  }
}
