package dev.onceback.gradle;

import dev.onceback.gradle.internal.Commands;
import java.util.List;
import java.util.stream.Stream;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Merges the findings of the last test run into one page, and can fail the build on them. */
@UntrackedTask(because = "It is quick, and its summary should be seen each time")
public abstract class OncebackReport extends FindingsTask {
  /** The agent's JSON reports, or folders with reports anywhere below them. */
  @InputFiles
  @PathSensitive(PathSensitivity.NONE)
  public abstract ConfigurableFileCollection getReports();

  /** For Gradle. */
  @TaskAction
  public void report() {
    deleteEarlierResults();
    List<String> files =
        Commands.existing(getReports().getAsFileTree().matching(json -> json.include("**/*.json")));
    if (files.isEmpty()) {
      getLogger()
          .warn(
              "No test has run with the Onceback agent, so no callback was checked.{}",
              getAgent().getActive().get()
                  ? ""
                  : " Choose classes in the onceback block, as in include.add(\"com.acme.*\").");
    } else {
      run(Stream.concat(Stream.of("report"), files.stream().sorted()).toList());
    }
  }
}
