package dev.onceback.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** The parameters of the goals that take the agent's options. */
@SuppressWarnings("NullAway.Init") // Set by Maven.
abstract class OptionsMojo extends AbstractMojo {
  /** The classes or methods to guard, such as <code>com.acme.*</code>, separated by commas. */
  @Parameter private List<@Nullable String> include = new ArrayList<>();

  /** The classes or methods to leave alone, separated by commas. */
  @Parameter private List<@Nullable String> exclude = new ArrayList<>();

  /** Patterns for other people's code, which is guarded where the project meets it. */
  @Parameter private List<@Nullable String> library = new ArrayList<>();

  /** The libraries to guard by their presets, such as <code>okhttp</code>, separated by commas. */
  @Parameter private List<@Nullable String> preset = new ArrayList<>();

  /** A properties file of options, relative to the project's folder. */
  @Parameter private @Nullable String config;

  /** Any other options of the agent, such as <code>&lt;mode&gt;strict&lt;/mode&gt;</code>. */
  @Parameter private Map<String, @Nullable String> options = Map.of();

  /** Leaves the build as it would be without Onceback. */
  @Parameter(property = "onceback.skip", defaultValue = "false")
  boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  final PluginOptions gatherOptions() throws MojoExecutionException {
    PluginOptions given = new PluginOptions(project.getBasedir().toPath());
    for (String each : preset) {
      given.add("preset", each);
    }
    for (String each : library) {
      given.add("library", each);
    }
    for (String each : include) {
      given.add("include", each);
    }
    for (String each : exclude) {
      given.add("exclude", each);
    }
    given.add("config", config);
    for (Map.Entry<String, @Nullable String> option : options.entrySet()) {
      given.add(option.getKey(), option.getValue());
    }
    return given;
  }

  /**
   * A goal such as {@code spring-boot:run} has the lifecycle run on a copy of the project, and then
   * itself runs on the original.
   */
  final Stream<MavenProject> projectAndOriginal(MavenSession session) {
    return Stream.concat(
        Stream.of(project),
        session.getProjectDependencyGraph().getSortedProjects().stream().filter(project::equals));
  }

  /** Where the goals keep their files. */
  final Path folder() {
    return Path.of(project.getBuild().getDirectory(), "onceback");
  }
}
