package dev.onceback.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;

/**
 * The report of a build with several modules. Each module's {@code report} goal adds what it has,
 * and the shared files are written once, when the build ends. No one module could write them, since
 * a failure, {@code -pl} or {@code -T} decides which comes last.
 *
 * <p>Modules may each load this plugin anew, so what they add is text, kept in their projects.
 */
final class ReactorReport {
  /** In a module's part, the folder of its reports. It is absent if there are none. */
  static final String FOLDER = "folder";

  /** The module's own folder. It is absent for a parent, whose folder holds the others. */
  static final String HOME = "home";

  // The other keys are flags of the report command: these, and those of its outputs.
  static final String BASELINE = "--baseline";
  static final String FAIL_ON = "--fail-on";
  static final String CATEGORY = "--sarif-category";
  static final String SOURCE_ROOT = "--source-root";

  private static final String KEY = ReactorReport.class.getName();

  private final MavenSession session;
  private final Log log;
  private final List<Map<String, String>> parts = new ArrayList<>();

  private ReactorReport(MavenSession session, Log log) {
    this.session = session;
    this.log = log;
    session.getProjects().forEach(project -> parts.addAll(partsOf(project)));
  }

  static void add(MavenSession session, MavenProject project, Map<String, String> part, Log log) {
    List<Map<String, String>> parts = new ArrayList<>(partsOf(project));
    parts.add(part);
    project.setContextValue(KEY, parts);
    GoalWatcher.atEnd(session, KEY, () -> new ReactorReport(session, log).write());
  }

  @SuppressWarnings("unchecked")
  private static List<Map<String, String>> partsOf(MavenProject project) {
    return (List<Map<String, String>>)
        Objects.requireNonNullElse(project.getContextValue(KEY), List.of());
  }

  private void write() {
    boolean whole = !session.getResult().hasExceptions();
    log.info("");
    log.info(
        "Onceback, for "
            + (whole ? "all modules:" : "the modules that were reported before the build failed:"));
    Path page = page();
    // In a build that was cut short, a later module might have used the pattern.
    run(parts, ReportRun.HTML, page, whole ? List.of(FAIL_ON, BASELINE) : List.of(BASELINE), false);
    for (String flag : List.of(ReportRun.HTML, ReportRun.SARIF, ReportRun.WRITE_BASELINE)) {
      byFile(flag)
          .forEach((file, sharers) -> {
            boolean isBaseline = flag.equals(ReportRun.WRITE_BASELINE);
            if (isBaseline && !whole) {
              log.warn(file + " is left as it was, since it would lack some modules.");
            } else if (!file.equals(page)
                && (sharers.size() > 1 || isOutside(sharers.get(0), file))) {
              run(sharers, flag, file, isBaseline ? List.of() : List.of(BASELINE), true);
            }
          });
    }
  }

  /** That of the parent, if it has asked for one. */
  private Path page() {
    MavenProject top = session.getTopLevelProject();
    List<Map<String, String>> own = top.getModules().isEmpty() ? List.of() : partsOf(top);
    return own.isEmpty()
        ? Path.of(session.getExecutionRootDirectory(), "target", "onceback", "report.html")
        : Path.of(Objects.requireNonNull(own.get(0).get(ReportRun.HTML)));
  }

  private Map<Path, List<Map<String, String>>> byFile(String flag) {
    Map<Path, List<Map<String, String>>> sharers = new LinkedHashMap<>();
    for (Map<String, String> part : parts) {
      String file = part.get(flag);
      if (file != null) {
        sharers.computeIfAbsent(Path.of(file), absent -> new ArrayList<>()).add(part);
      }
    }
    return sharers;
  }

  /** Whether a module leaves a file to the end of the build, since others may share it. */
  static boolean isOutside(Map<String, String> part, Path file) {
    String home = part.get(HOME);
    return home == null || !file.startsWith(home);
  }

  private void run(
      List<Map<String, String>> sharers,
      String flag,
      Path file,
      List<String> gathered,
      boolean brief) {
    Set<Path> folders = new LinkedHashSet<>();
    Set<String> flags = new LinkedHashSet<>();
    for (Map<String, String> part : sharers) {
      if (part.containsKey(FOLDER)) {
        folders.add(Path.of(part.get(FOLDER)));
        gathered.stream()
            .filter(part::containsKey)
            .forEach(key -> flags.add(key + "=" + part.get(key)));
      }
    }
    for (String key : List.of(CATEGORY, SOURCE_ROOT)) {
      flags.add(key + "=" + sharers.get(0).get(key));
    }
    if (folders.isEmpty() && !brief) {
      log.warn("No test has run with the agent in any module, so no callback was checked.");
    }
    try {
      new ReportRun(folders, Map.of(flag, file), flags).run(log, brief);
    } catch (MojoExecutionException | MojoFailureException e) {
      session.getResult().addException(e);
    }
  }
}
