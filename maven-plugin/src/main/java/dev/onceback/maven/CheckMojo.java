package dev.onceback.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/**
 * Finds callbacks that can be completed twice or never, in the module's classes or in dependencies,
 * without running them. It can fail the build on them.
 *
 * <pre>
 * mvn compile onceback:check -Donceback.check.dependencies=io.vertx:*
 * </pre>
 */
@Mojo(
    name = "check",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Set by Maven.
public final class CheckMojo extends OptionsMojo {
  /** The exit status of {@code check} for a finding that is to fail the build. */
  private static final int FOUND = 1;

  /**
   * The dependencies to check in place of the module's classes, each as <code>group:artifact</code>
   * . A star stands for any characters.
   */
  @Parameter(property = "onceback.check.dependencies")
  private List<@Nullable String> dependencies = new ArrayList<>();

  /**
   * The kinds of finding that fail the build: <code>called-twice</code>, <code>never-called</code>
   * or <code>any</code>.
   */
  @Parameter(property = "onceback.failOn")
  private List<@Nullable String> failOn = new ArrayList<>();

  /** A baseline, whose findings do not fail the build. */
  @Parameter(property = "onceback.check.baseline")
  private @Nullable File checkBaseline;

  /** Where to record the findings as a baseline. */
  @Parameter(property = "onceback.check.writeBaseline")
  private @Nullable File writeCheckBaseline;

  /** Where to write SARIF, for code scanning. */
  @Parameter(property = "onceback.check.sarif")
  private @Nullable File checkSarif;

  /** The page to write. */
  @Parameter(defaultValue = "${project.build.directory}/onceback/check.html", required = true)
  private File checkHtml;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  /** For Maven. */
  public CheckMojo() {}

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip
        || (project.getPackaging().equals("pom")
            && DependencyPatterns.of(dependencies).isEmpty())) {
      getLog().info("Skipping Onceback.");
      return;
    }
    List<Path> inputs = inputs();
    if (inputs.isEmpty()) {
      getLog()
          .warn("Nothing was checked: the module has no compiled classes, or no such dependency.");
      return;
    }
    List<String> arguments = new ArrayList<>(List.of("check"));
    inputs.forEach(input -> arguments.add(input.toString()));
    DependencyPatterns.libraries(project)
        .forEach(library -> arguments.add("--classpath=" + library.getFile()));
    arguments.addAll(ruleFlags());
    arguments.addAll(reportFlags());

    CommandResult result = CommandResult.run(arguments);
    result.out().lines().forEach(getLog()::info);
    if (result.status() == FOUND) {
      throw new MojoFailureException(String.join(" ", result.errors()) + " See " + checkHtml);
    }
    result.orThrow().errors().forEach(getLog()::warn);
  }

  private List<Path> inputs() throws MojoExecutionException {
    DependencyPatterns named = DependencyPatterns.of(dependencies);
    if (!named.isEmpty()) {
      return named.select(project, session).stream()
          .map(library -> library.getFile().toPath())
          .toList();
    }
    Path classes = Path.of(project.getBuild().getOutputDirectory());
    try {
      return Files.isDirectory(classes)
          ? List.of(WovenFolder.of(classes, folder()).unwoven())
          : List.of();
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot write to " + folder() + ": " + e, e);
    }
  }

  /** The other goals' choice of classes is for the agent, and may leave out all that is checked. */
  private List<String> ruleFlags() throws MojoExecutionException {
    PluginOptions options = gatherOptions();
    options.add("include", "*");
    try {
      options.saveNamedRules(folder().resolve("check.properties"));
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot write to " + folder() + ": " + e, e);
    }
    return options.commandFlags();
  }

  private List<String> reportFlags() {
    List<String> flags = new ArrayList<>();
    flags.add("--html=" + checkHtml);
    flags.add("--source-root=" + Repository.rootOf(project, session));
    if (checkSarif != null) {
      flags.add("--sarif=" + checkSarif);
      flags.add(
          "--sarif-category=onceback-check/"
              + project.getGroupId()
              + "/"
              + project.getArtifactId());
    }
    if (writeCheckBaseline != null) {
      flags.add("--write-baseline=" + writeCheckBaseline);
    }
    // A baseline that is being replaced has no say, and need not exist yet.
    if (checkBaseline != null && !checkBaseline.equals(writeCheckBaseline)) {
      flags.add("--baseline=" + checkBaseline);
    }
    failOn.stream()
        .filter(kind -> kind != null && !kind.isBlank())
        .forEach(kind -> flags.add("--fail-on=" + kind));
    return flags;
  }
}
