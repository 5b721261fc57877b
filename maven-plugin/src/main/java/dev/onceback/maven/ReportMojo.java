package dev.onceback.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Merges the findings of the last test run into one HTML page, and can fail the build on them. In a
 * build of several modules, it also writes one page for them all, and merges those that name the
 * same SARIF file or baseline.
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
  private static final String UNUSED_PATTERN = "unused-pattern";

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

  /** Tells this module's SARIF file from others that are uploaded for the same commit. */
  @Parameter(
      property = "onceback.sarifCategory",
      defaultValue = "onceback/${project.groupId}/${project.artifactId}")
  private String sarifCategory;

  /** Writes no page, and fails on nothing. */
  @Parameter(property = "onceback.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  /** For Maven. */
  public ReportMojo() {}

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipping Onceback.");
      return;
    }
    ReportFolder reports = ReportFolder.of(project);
    List<Path> folders = hasReports(reports) ? List.of(reports.folder()) : List.of();
    Map<String, Path> outputs = outputs();
    Map<String, String> settings = settings();
    Set<String> kinds = kinds();
    List<String> flags = new ArrayList<>();
    settings.forEach((flag, value) -> flags.add(flag + "=" + value));
    boolean inReactor = session.getProjects().size() > 1;
    if (inReactor) {
      Map<String, String> part = new HashMap<>(settings);
      outputs.forEach((flag, file) -> part.put(flag, file.toString()));
      folders.forEach(folder -> part.put(ReactorReport.FOLDER, folder.toString()));
      if (project.getModules().isEmpty()) {
        part.put(ReactorReport.HOME, project.getBasedir().toString());
      }
      if (kinds.remove(UNUSED_PATTERN)) { // Another module may use the pattern.
        part.put(ReactorReport.FAIL_ON, UNUSED_PATTERN);
      }
      ReactorReport.add(session, project, part, getLog());
      outputs.values().removeIf(file -> ReactorReport.isOutside(part, file));
    }
    if (writeBaseline != null && !settings.containsKey(ReactorReport.BASELINE)) {
      kinds.retainAll(Set.of(UNUSED_PATTERN)); // The new baseline accepts every finding.
    }
    kinds.forEach(kind -> flags.add(ReactorReport.FAIL_ON + "=" + kind));
    if (folders.isEmpty()) {
      tellOfNoReport(reports);
    }
    new ReportRun(folders, outputs, flags).run(getLog(), inReactor);
  }

  private static boolean hasReports(ReportFolder reports) throws MojoExecutionException {
    try {
      return !reports.files().isEmpty();
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot read " + reports.folder() + ": " + e, e);
    }
  }

  private Map<String, Path> outputs() {
    Map<String, Path> outputs = new LinkedHashMap<>();
    outputs.put(ReportRun.HTML, html.toPath().normalize());
    if (sarif != null) {
      outputs.put(ReportRun.SARIF, sarif.toPath().normalize());
    }
    if (writeBaseline != null) {
      outputs.put(ReportRun.WRITE_BASELINE, writeBaseline.toPath().normalize());
    }
    return outputs;
  }

  private Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put(ReactorReport.CATEGORY, sarifCategory);
    settings.put(ReactorReport.SOURCE_ROOT, Repository.rootOf(project, session).toString());
    if (baseline != null && !isAboutToBeMade(baseline)) {
      settings.put(ReactorReport.BASELINE, baseline.toPath().normalize().toString());
    }
    return settings;
  }

  private Set<String> kinds() {
    Set<String> kinds = new LinkedHashSet<>();
    for (String given : failOn) {
      for (String kind : given == null ? new String[0] : given.split("[,:]", -1)) {
        kinds.add(kind.strip().toLowerCase(Locale.ROOT).replace('_', '-'));
      }
    }
    kinds.remove("");
    return kinds;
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
}
