package dev.onceback.gradle;

import dev.onceback.gradle.internal.Agent;
import dev.onceback.gradle.internal.Commands;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.VerificationException;
import org.gradle.api.tasks.options.Option;
import org.gradle.work.DisableCachingByDefault;

/** A task that shows findings, writes them to files, and can fail the build on them. */
@DisableCachingByDefault(because = "Its summary is its main result")
public abstract class FindingsTask extends DefaultTask {
  /** The lines of a summary which say that less was checked than the user meant. */
  private static final Pattern WARNING =
      Pattern.compile(
          "Unused pattern: |Out of date: |Coverage is unknown|No .*, so nothing was checked");

  /** The agent and its options, which come from the {@code onceback} block. */
  @Nested
  public abstract Agent getAgent();

  /** The kinds of finding that fail the task; by default those of the {@code onceback} block. */
  @Input
  @Option(option = "fail-on", description = "A kind of finding that fails the build, or any.")
  public abstract ListProperty<String> getFailOn();

  /** A baseline, whose findings do not fail the task. */
  @Internal
  public abstract RegularFileProperty getBaseline();

  /** Where to record this run's findings as a baseline. */
  @Internal
  @Option(option = "write-baseline", description = "Records these findings as a baseline.")
  public abstract RegularFileProperty getWriteBaseline();

  /** The page to write. */
  @OutputFile
  public abstract RegularFileProperty getHtml();

  /** Where to write SARIF, for code scanning. */
  @OutputFile
  @Optional
  @Option(option = "sarif", description = "Also writes SARIF, for code scanning.")
  public abstract RegularFileProperty getSarif();

  /** Tells this SARIF file from others that are uploaded for the same commit. */
  @Input
  public abstract Property<String> getSarifCategory();

  /** The top of the checkout, from which SARIF gives the paths of source files. */
  @Internal
  public abstract DirectoryProperty getSourceRoot();

  /** If nothing is written this time, an earlier build's results must not pass for this one's. */
  final void deleteEarlierResults() {
    for (RegularFileProperty output : List.of(getHtml(), getSarif())) {
      if (output.isPresent()) {
        output.get().getAsFile().delete();
      }
    }
  }

  /** Runs a command that takes the flags of {@code report}. */
  final void run(List<String> command) {
    List<String> arguments = new ArrayList<>(command);
    arguments.add("--html=" + getHtml().get());
    arguments.add("--source-root=" + getSourceRoot().get());
    getFailOn().get().forEach(kind -> arguments.add("--fail-on=" + kind));
    if (getSarif().isPresent()) {
      arguments.add("--sarif=" + getSarif().get());
      arguments.add("--sarif-category=" + getSarifCategory().get());
    }
    File newBaseline = getWriteBaseline().getAsFile().getOrNull();
    if (newBaseline != null) {
      arguments.add("--write-baseline=" + newBaseline);
    }
    // A baseline that is being replaced has no say, and need not exist yet.
    if (getBaseline().isPresent() && !getBaseline().get().getAsFile().equals(newBaseline)) {
      arguments.add("--baseline=" + getBaseline().get());
    }
    Commands.Result result = Commands.run(getAgent(), arguments);
    for (String line : result.out()) {
      if (WARNING.matcher(line).lookingAt()) {
        getLogger().warn(line);
      } else {
        getLogger().lifecycle(line);
      }
    }
    if (result.found()) {
      throw new VerificationException(
          String.join(" ", result.errors())
              + " See "
              + getHtml().get().getAsFile().toPath().toUri());
    }
  }
}
