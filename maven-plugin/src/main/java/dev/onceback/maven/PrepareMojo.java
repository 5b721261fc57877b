package dev.onceback.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Lets the project compile against the overloads of the chosen classes, and runs its tests with the
 * agent. It also writes <code>target/onceback/agent.args</code>, for running the application.
 *
 * <pre>
 * &lt;execution&gt;
 *   &lt;goals&gt;&lt;goal&gt;prepare&lt;/goal&gt;&lt;/goals&gt;
 *   &lt;configuration&gt;&lt;preset&gt;okhttp&lt;/preset&gt;&lt;include&gt;com.acme.*&lt;/include&gt;&lt;/configuration&gt;
 * &lt;/execution&gt;
 * </pre>
 */
@Mojo(name = "prepare", defaultPhase = LifecyclePhase.INITIALIZE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Set by Maven.
public final class PrepareMojo extends AbstractMojo {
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

  /** A baseline, whose findings the JUnit extension lets pass. */
  @Parameter(property = "onceback.baseline")
  private @Nullable File baseline;

  /** Leaves the build as it would be without Onceback. */
  @Parameter(property = "onceback.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
  private PluginDescriptor plugin;

  /** For Maven. */
  public PrepareMojo() {}

  @Override
  public void execute() throws MojoExecutionException {
    Properties properties = project.getProperties();
    // Or ${argLine} and @{argLine} would reach the JVM as they are.
    properties.putIfAbsent(ArgLineAppender.ARG_LINE, "");
    if (skip) {
      properties.setProperty("onceback.flag", "");
      getLog().info("Skipping Onceback.");
      return;
    }
    PluginOptions given = gatherOptions();
    Path folder = Path.of(project.getBuild().getDirectory(), "onceback");
    try {
      Path agent = copyAgentTo(folder);
      given.saveNamedRules(folder.resolve("rules.properties"));
      check(given);
      properties.setProperty("onceback.agent", agent.toString());
      properties.setProperty(
          "onceback.flag",
          ArgumentFile.write(folder.resolve("agent.args"), given.agentFlag(agent, Map.of())));
      ReportFolder reports = ReportFolder.of(project);
      List<String> testFlags = new ArrayList<>();
      testFlags.add(given.agentFlag(agent, Map.of("report", reports.pattern())));
      if (baseline != null && baseline.exists()) { // The report goal makes it, or misses it.
        testFlags.add("-Djunit.onceback.baseline=" + baseline);
      }
      String forTests =
          ArgumentFile.write(folder.resolve("test.args"), testFlags.toArray(String[]::new));
      StubCache stubs = new StubCache(agent, given, getLog());
      GoalWatcher.watch(
          session,
          project,
          new StubSubstitution(stubs, folder.resolve("stubs"), getLog())
              .andThen(new ArgLineAppender(forTests, reports, getLog())));
      getLog()
          .info(
              "Compiling with overloads and testing with "
                  + given.agentFlag(agent.getFileName(), Map.of()));
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot write to " + folder + ": " + e, e);
    }
  }

  private PluginOptions gatherOptions() throws MojoExecutionException {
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

  /** Has a command read the options now, while a bad one can still fail this goal. */
  private void check(PluginOptions given) throws MojoExecutionException {
    given.requireChoice();
    String smallJar = plugin.getPluginArtifact().getFile().toString();
    List<String> arguments = new ArrayList<>(List.of("scan", "--json", smallJar));
    arguments.addAll(given.commandFlags());
    CommandResult.run(arguments).orThrow();
  }

  private Path copyAgentTo(Path folder) throws IOException {
    Path agent =
        Objects.requireNonNull(plugin.getArtifactMap().get("dev.onceback:onceback-agent"))
            .getFile()
            .toPath();
    Path copy = Files.createDirectories(folder).resolve("onceback-agent.jar");
    if (Files.notExists(copy) || Files.mismatch(agent, copy) >= 0) {
      Files.copy(agent, copy, StandardCopyOption.REPLACE_EXISTING);
    }
    return copy;
  }
}
