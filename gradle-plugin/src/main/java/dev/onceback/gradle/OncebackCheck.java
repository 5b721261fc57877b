package dev.onceback.gradle;

import dev.onceback.gradle.internal.Commands;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Finds callbacks that can be completed twice or never, without running any code. */
@UntrackedTask(because = "Its findings should be seen each time")
public abstract class OncebackCheck extends FindingsTask {
  /** The jars and class folders to check; by default the project's main classes. */
  @Classpath
  public abstract ConfigurableFileCollection getClasses();

  /** What those classes need; by default the main compile class path. */
  @Classpath
  public abstract ConfigurableFileCollection getClasspath();

  /**
   * The command's rule flags, such as {@code exclude}. Those of the {@code onceback} block do not
   * apply, since a block that chooses only a library would leave nothing to check.
   */
  @Input
  public abstract MapProperty<String, String> getOptions();

  /** For Gradle. */
  @TaskAction
  public void check() {
    deleteEarlierResults();
    List<String> inputs = Commands.existing(getClasses());
    if (inputs.isEmpty()) {
      getLogger().lifecycle("There are no classes to check.");
      return;
    }
    List<String> command = new ArrayList<>(List.of("check"));
    command.addAll(inputs);
    command.addAll(Commands.classPath(getClasspath()));
    getOptions().get().forEach((name, value) -> command.add("--" + name + "=" + value));
    run(command);
  }
}
