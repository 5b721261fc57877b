package dev.onceback.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Merges the findings of the last test run into one HTML page, and can fail the build on them. */
@Mojo(name = "report", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Set by Maven.
public final class ReportMojo extends AbstractMojo {
  /** The exit status of {@code report} for a finding that is to fail the build. */
  private static final int FOUND = 1;

  /**
   * The kinds of finding that fail the build, such as <code>called-twice</code>, separated by
   * commas; or <code>any</code>.
   */
  @Parameter(property = "onceback.failOn")
  private List<@Nullable String> failOn = new ArrayList<>();

  /** The page to write. */
  @Parameter(defaultValue = "${project.build.directory}/onceback/report.html", required = true)
  private File html;

  /** Writes no page, and fails on nothing. */
  @Parameter(property = "onceback.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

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
        getLog().info("No test has run with the agent, so there is nothing to report.");
        return;
      }
      Files.createDirectories(page.getParent());
    } catch (IOException e) {
      throw new MojoExecutionException(
          "Cannot write " + page + " from " + reports.folder() + ": " + e, e);
    }
    List<String> arguments =
        new ArrayList<>(List.of("report", reports.folder().toString(), "--html=" + page));
    for (String kind : failOn) {
      if (kind != null && !kind.isBlank()) {
        arguments.add("--fail-on=" + kind);
      }
    }
    CommandResult result = CommandResult.run(arguments);
    result.out().lines().forEach(getLog()::info);
    if (result.status() == FOUND) {
      throw new MojoFailureException(String.join(" ", result.errors()) + " See " + page);
    }
    result.orThrow();
  }
}
