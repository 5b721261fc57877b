package dev.onceback.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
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
    if (skip || (project.getPackaging().equals("pom") && patterns().isEmpty())) {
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
    libraries().forEach(library -> arguments.add("--classpath=" + library.getFile()));
    arguments.addAll(ruleFlags());
    arguments.addAll(reportFlags());

    CommandResult result = CommandResult.run(arguments);
    result.out().lines().forEach(getLog()::info);
    if (result.status() == FOUND) {
      throw new MojoFailureException(String.join(" ", result.errors()) + " See " + checkHtml);
    }
    result.orThrow().errors().forEach(getLog()::warn);
  }

  private List<String> patterns() {
    return dependencies.stream()
        .filter(Objects::nonNull)
        .flatMap(each -> Stream.of(each.split("[\\s,]+", -1)))
        .filter(each -> !each.isEmpty())
        .toList();
  }

  /** A name that matches nothing fails the build, unless another module may have been meant. */
  private List<Path> inputs() throws MojoExecutionException {
    if (patterns().isEmpty()) {
      return Stream.of(Path.of(project.getBuild().getOutputDirectory()))
          .filter(Files::isDirectory)
          .toList();
    }
    List<Path> inputs = new ArrayList<>();
    for (String pattern : patterns()) {
      String regex = Pattern.quote(pattern).replace("*", "\\E.*\\Q");
      List<Path> matching =
          libraries()
              .filter(
                  library -> (library.getGroupId() + ":" + library.getArtifactId()).matches(regex))
              .map(library -> library.getFile().toPath())
              .toList();
      if (matching.isEmpty() && session.getProjects().size() == 1) {
        throw new MojoExecutionException(
            "No dependency matches "
                + pattern
                + ". Name one as group:artifact, or group:* for several.");
      }
      inputs.addAll(matching);
    }
    return List.copyOf(inputs);
  }

  private Stream<Artifact> libraries() {
    return project.getArtifacts().stream().filter(StubSubstitution::holdsClasses);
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
