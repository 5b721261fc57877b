package dev.onceback.gradle;

import dev.onceback.gradle.internal.Agent;
import dev.onceback.gradle.internal.Commands;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;

/** Copies a jar with the guards and overloads built in, so that it needs only the runtime. */
@CacheableTask
public abstract class OncebackWeave extends DefaultTask {
  /** The agent and its options, which come from the {@code onceback} block. */
  @Nested
  public abstract Agent getAgent();

  /** By default the jar of the {@code jar} task. */
  @InputFile
  @PathSensitive(PathSensitivity.NONE)
  public abstract RegularFileProperty getJar();

  /** The jar's dependencies. By default those of the {@code main} source set. */
  @Classpath
  public abstract ConfigurableFileCollection getClasspath();

  /** By default {@code build/libs/NAME-woven.jar}. */
  @OutputFile
  public abstract RegularFileProperty getOutput();

  /** For Gradle. */
  @TaskAction
  public void weave() {
    List<String> arguments = new ArrayList<>(List.of("weave", "--output=" + getOutput().get()));
    arguments.addAll(Commands.classPath(getClasspath()));
    arguments.add(getJar().get().toString());
    arguments.add(Commands.toWeave(getAgent()));
    Commands.run(getAgent(), arguments).out().forEach(getLogger()::lifecycle);
  }
}
