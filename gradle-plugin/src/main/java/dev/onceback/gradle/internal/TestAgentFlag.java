package dev.onceback.gradle.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.inject.Inject;
import org.gradle.api.Action;
import org.gradle.api.Task;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileSystemOperations;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;

/** The flags of a test's JVM. Its reports are the task's outputs, so the build cache keeps them. */
public abstract class TestAgentFlag extends AgentFlag {
  @OutputDirectory
  public abstract DirectoryProperty getReports();

  /** It need not exist yet: the report task makes it, or misses it. */
  @InputFiles
  @PathSensitive(PathSensitivity.NONE)
  public abstract ConfigurableFileCollection getBaseline();

  @Inject
  protected abstract FileSystemOperations getFiles();

  @Override
  public List<String> asArguments() {
    List<String> flags = new ArrayList<>();
    if (getAgent().getActive().get()) {
      flags.add(with(Map.of("report", getReports().file("%p.json").get().getAsFile().getPath())));
      Commands.existing(getBaseline())
          .forEach(file -> flags.add("-Djunit.onceback.baseline=" + file));
    }
    return flags;
  }

  /** Each JVM names its report anew, so an earlier run's would be counted too. */
  static final class Clearing implements Action<Task> {
    private final TestAgentFlag flag;

    Clearing(TestAgentFlag flag) {
      this.flag = flag;
    }

    @Override
    public void execute(Task test) {
      flag.getFiles().delete(old -> old.delete(flag.getReports().getAsFileTree()));
    }
  }
}
