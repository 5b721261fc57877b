package dev.onceback.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/**
 * One run of the {@code report} command, for a module or for several.
 *
 * @param folders those that hold reports; it may be none
 * @param outputs each file to write, by the command's flag for it
 * @param flags the command's other flags
 */
record ReportRun(Collection<Path> folders, Map<String, Path> outputs, Collection<String> flags) {
  static final String HTML = "--html";
  static final String SARIF = "--sarif";
  static final String WRITE_BASELINE = "--write-baseline";

  /** The exit status of {@code report} for a finding that is to fail the build. */
  private static final int FOUND = 1;

  /** The lines of the summary which say that less was checked than the user meant. */
  private static final Pattern WARNING =
      Pattern.compile(
          "Unused pattern: |Out of date: |Coverage is unknown|No .*, so nothing was checked");

  /** The lines that are worth showing where the whole summary comes later. */
  private static final Pattern BRIEF = Pattern.compile("(No|[\\d,]+) findings? |Wrote ");

  /** Logs the summary or, if it is to be brief and nothing fails, only the totals. */
  void run(Log log, boolean brief) throws MojoExecutionException, MojoFailureException {
    deleteEarlierResults();
    if (folders.isEmpty()) {
      return;
    }
    List<String> arguments = new ArrayList<>(List.of("report"));
    folders.forEach(folder -> arguments.add(folder.toString()));
    outputs.forEach((flag, file) -> arguments.add(flag + "=" + file));
    arguments.addAll(flags);
    CommandResult result = CommandResult.run(arguments);
    for (String line : result.out().lines().toList()) {
      if (brief && result.status() == 0 && !BRIEF.matcher(line).lookingAt()) {
        log.debug(line);
      } else if (WARNING.matcher(line).lookingAt()) {
        log.warn(line);
      } else {
        log.info(line);
      }
    }
    if (result.status() == FOUND) {
      Path page = outputs.get(HTML);
      throw new MojoFailureException(
          String.join(" ", result.errors()) + (page == null ? "" : " See " + page));
    }
    result.orThrow();
  }

  /** If nothing is written this time, an earlier build's results must not pass for this one's. */
  private void deleteEarlierResults() throws MojoExecutionException {
    for (String flag : List.of(HTML, SARIF)) {
      Path file = outputs.get(flag);
      try {
        if (file != null && Files.isRegularFile(file) && !Files.isSymbolicLink(file)) {
          Files.delete(file);
        }
      } catch (IOException e) {
        throw new MojoExecutionException("Cannot replace " + file + ": " + e, e);
      }
    }
  }
}
