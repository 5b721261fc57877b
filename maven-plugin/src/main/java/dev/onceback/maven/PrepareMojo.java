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
import java.util.function.Consumer;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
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
public final class PrepareMojo extends OptionsMojo {
  /** A baseline, whose findings the JUnit extension lets pass. */
  @Parameter(property = "onceback.baseline")
  private @Nullable File baseline;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
  private PluginDescriptor plugin;

  /** For Maven. */
  public PrepareMojo() {}

  @Override
  public void execute() throws MojoExecutionException {
    // Or ${argLine} and @{argLine} would reach the JVM as they are.
    if (project.getProperties().getProperty(ArgLineAppender.ARG_LINE) == null) {
      project.getProperties().setProperty(ArgLineAppender.ARG_LINE, "");
    }
    if (skip) {
      publish("onceback.flag", "");
      getLog().info("Skipping Onceback.");
      return;
    }
    PluginOptions given = gatherOptions();
    Path folder = folder();
    try {
      Path agent = copyAgentTo(folder);
      given.saveNamedRules(folder.resolve("rules.properties"));
      check(given);
      String flag =
          ArgumentFile.write(folder.resolve("agent.args"), given.agentFlag(agent, Map.of()));
      publish("onceback.agent", agent.toString());
      publish("onceback.flag", flag);
      ReportFolder reports = ReportFolder.of(project);
      List<String> testFlags = new ArrayList<>();
      testFlags.add(given.agentFlag(agent, Map.of("report", reports.pattern())));
      if (baseline != null && baseline.exists()) { // The report goal makes it, or misses it.
        testFlags.add("-Djunit.onceback.baseline=" + baseline);
      }
      String forTests =
          ArgumentFile.write(folder.resolve("test.args"), testFlags.toArray(String[]::new));
      StubCache stubs = new StubCache(agent, given, getLog());
      Consumer<ExecutionEvent> observer =
          new StubSubstitution(stubs, folder.resolve("stubs"), getLog())
              .andThen(new CheckAdder(folder.resolve("stubs/main"), given, getLog()))
              .andThen(new ArgLineAppender(forTests, reports, getLog()))
              .andThen(new ApplicationFlagAppender(flag, getLog()));
      projectAndOriginal(session).forEach(each -> GoalWatcher.watch(session, each, observer));
      getLog()
          .info(
              "Compiling with overloads and testing with "
                  + given.agentFlag(agent.getFileName(), Map.of()));
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot write to " + folder + ": " + e, e);
    }
  }

  private void publish(String property, String value) {
    projectAndOriginal(session).forEach(each -> each.getProperties().setProperty(property, value));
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
