package dev.onceback.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Merges the findings of the last test run into one HTML page, and can fail the build on them.
 *
 * <pre>
 * &lt;execution&gt;
 *   &lt;goals&gt;&lt;goal&gt;report&lt;/goal&gt;&lt;/goals&gt;
 *   &lt;configuration&gt;&lt;failOn&gt;called-twice,never-called&lt;/failOn&gt;&lt;/configuration&gt;
 * &lt;/execution&gt;
 * </pre>
 */
@Mojo(name = "report", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Set by Maven.
public final class ReportMojo extends AbstractMojo {
  /** The exit status of {@code report} for a finding that is to fail the build. */
  private static final int FOUND = 1;

  /** The lines of the summary which say that less was checked than the user meant. */
  private static final Pattern WARNING =
      Pattern.compile("Unused pattern: |Coverage is unknown|No .*, so nothing was checked");

  /**
   * The kinds of finding that fail the build, such as <code>called-twice</code>, separated by
   * commas; or <code>any</code>. <code>unused-pattern</code> fails it if a pattern guarded nothing.
   */
  @Parameter(property = "onceback.failOn")
  private List<@Nullable String> failOn = new ArrayList<>();

  /** The page to write. */
  @Parameter(defaultValue = "${project.build.directory}/onceback/report.html", required = true)
  private File html;

  /** A baseline, whose findings do not fail the build. */
  @Parameter(property = "onceback.baseline")
  private @Nullable File baseline;

  /** Where to record this run's findings as a baseline. */
  @Parameter(property = "onceback.writeBaseline")
  private @Nullable File writeBaseline;

  /** Where to write SARIF, for code scanning. */
  @Parameter(property = "onceback.sarif")
  private @Nullable File sarif;

  /** Writes no page, and fails on nothing. */
  @Parameter(property = "onceback.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${session.executionRootDirectory}", readonly = true, required = true)
  private File executionRoot;

  /** For Maven. */
  public ReportMojo() {}

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipping Onceback.");
      return;
    }
    ReportFolder reports = ReportFolder.of(project);
    Path page = html.toPath();
    try {
      if (reports.files().isEmpty()) {
        Files.deleteIfExists(page);
        if (sarif != null) {
          Files.deleteIfExists(sarif.toPath());
        }
        tellOfNoReport(reports);
        return;
      }
      Files.createDirectories(page.getParent());
    } catch (IOException e) {
      throw new MojoExecutionException(
          "Cannot write " + page + " from " + reports.folder() + ": " + e, e);
    }
    List<String> arguments =
        new ArrayList<>(List.of("report", reports.folder().toString(), "--html=" + page));
    if (baseline != null && !isAboutToBeMade(baseline)) {
      arguments.add("--baseline=" + baseline);
    }
    if (writeBaseline != null) {
      arguments.add("--write-baseline=" + writeBaseline);
    }
    if (sarif != null) {
      arguments.addAll(List.of("--sarif=" + sarif, "--source-root=" + repositoryRoot()));
    }
    for (String kind : failOn) {
      if (kind != null && !kind.isBlank()) {
        arguments.add("--fail-on=" + kind);
      }
    }
    CommandResult result = CommandResult.run(arguments);
    for (String line : result.out().lines().toList()) {
      if (WARNING.matcher(line).lookingAt()) {
        getLog().warn(line);
      } else {
        getLog().info(line);
      }
    }
    if (result.status() == FOUND) {
      throw new MojoFailureException(String.join(" ", result.errors()) + " See " + page);
    }
    result.orThrow();
  }

  /** A parent has no tests, so only another module can have been meant to leave a report. */
  private void tellOfNoReport(ReportFolder reports) {
    String sentence = "No test has run with the agent, so there is nothing to report.";
    if (project.getPackaging().equals("pom")) {
      getLog().info(sentence);
    } else {
      getLog()
          .warn(sentence + " No callback was checked: " + reports.folder() + " holds no report.");
    }
  }

  /** A baseline that is being replaced has no say, and need not exist yet. */
  private boolean isAboutToBeMade(File file) {
    return writeBaseline != null
        && writeBaseline.toPath().normalize().equals(file.toPath().normalize());
  }

  /** Code scanning takes paths from the top of the checkout, which may lie above the build's. */
  private Path repositoryRoot() {
    for (Path folder = project.getBasedir().toPath(); folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve(".git"))) {
        return folder;
      }
    }
    return executionRoot.toPath();
  }
}
