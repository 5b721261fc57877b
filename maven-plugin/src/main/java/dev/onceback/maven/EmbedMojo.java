package dev.onceback.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.inject.Inject;
import org.apache.maven.model.Build;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProjectHelper;
import org.jspecify.annotations.Nullable;

/**
 * Copies the project's executable jar so that it starts the agent by itself, with plain <code>
 * java -jar</code>, and attaches the copy to the project.
 */
@Mojo(name = "embed", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Set by Maven.
public final class EmbedMojo extends OptionsMojo {
  private static final String PACKAGE = "package";

  /** The goal with which each plugin makes an executable jar. */
  private static final Map<String, String> PACKAGERS =
      Map.of(
          "spring-boot-maven-plugin", "repackage",
          "maven-shade-plugin", "shade",
          "maven-assembly-plugin", "single");

  /** The executable jar, if it is not the project's main artifact. */
  @Parameter private @Nullable File jar;

  /** Ends the name of the copy. */
  @Parameter(defaultValue = "onceback", required = true)
  private String classifier;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  private MojoExecution execution;

  private final MavenProjectHelper artifacts;

  /** For Maven. */
  @Inject
  public EmbedMojo(MavenProjectHelper artifacts) {
    this.artifacts = artifacts;
  }

  @Override
  public void execute() throws MojoExecutionException {
    if (skip || (jar == null && project.getPackaging().equals("pom"))) {
      getLog().info("Skipping Onceback.");
      return;
    }
    refuseToRunBeforePackagers();
    PluginOptions given = gatherOptions();
    Path rules = folder().resolve("embedded-rules.properties");
    try {
      given.saveNamedRules(rules);
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot write " + rules + ": " + e, e);
    }
    given.requireChoice();
    File input = jar != null ? jar : mainArtifact();
    String type = input.getName().endsWith(".war") ? "war" : "jar";
    File output = inTarget("-" + classifier + "." + type);
    CommandResult result =
        CommandResult.run(List.of("embed", input.toString(), given.toEmbed(), "--output=" + output))
            .orThrow();
    result.out().lines().forEach(getLog()::info);
    result.errors().forEach(getLog()::warn);
    artifacts.attachArtifact(project, type, classifier, output);
  }

  /** That of an earlier build, if this one has not packaged anything. */
  private File mainArtifact() {
    File packaged = project.getArtifact().getFile();
    return packaged != null && packaged.isFile()
        ? packaged
        : inTarget("." + project.getArtifact().getArtifactHandler().getExtension());
  }

  private File inTarget(String ending) {
    Build build = project.getBuild();
    return new File(build.getDirectory(), build.getFinalName() + ending);
  }

  /** Within a phase, plugins run in the pom's order. Too early, the jar is thin or stale. */
  private void refuseToRunBeforePackagers() throws MojoExecutionException {
    if (!PACKAGE.equals(execution.getLifecyclePhase())) {
      return;
    }
    boolean later = false;
    for (Plugin plugin : project.getBuildPlugins()) {
      if (later && plugin.getExecutions().stream().anyMatch(each -> packages(plugin, each))) {
        throw new MojoExecutionException(
            "The embed goal would run before "
                + plugin.getArtifactId()
                + " has made the executable jar. In the pom, put onceback-maven-plugin after it.");
      }
      later |= plugin.getKey().equals(execution.getPlugin().getKey());
    }
  }

  private static boolean packages(Plugin plugin, PluginExecution run) {
    return run.getGoals().contains(PACKAGERS.getOrDefault(plugin.getArtifactId(), ""))
        && Objects.requireNonNullElse(run.getPhase(), PACKAGE).equals(PACKAGE);
  }
}
