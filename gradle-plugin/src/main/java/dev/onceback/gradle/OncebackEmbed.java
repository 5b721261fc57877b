package dev.onceback.gradle;

import dev.onceback.gradle.internal.Agent;
import dev.onceback.gradle.internal.Commands;
import java.io.File;
import java.util.List;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/** Copies an executable jar so that it starts the agent by itself, with plain {@code java -jar}. */
@DisableCachingByDefault(because = "Copying the jar is as quick as fetching the copy")
public abstract class OncebackEmbed extends DefaultTask {
  /** The agent and its options, which come from the {@code onceback} block. */
  @Nested
  public abstract Agent getAgent();

  /**
   * By default the jar of {@code bootJar} or {@code shadowJar} if there is one, else of {@code
   * jar}.
   */
  @InputFile
  @PathSensitive(PathSensitivity.NONE)
  public abstract RegularFileProperty getJar();

  /** By default {@code build/libs/NAME-onceback.jar}. */
  @OutputFile
  public abstract RegularFileProperty getOutput();

  /** For Gradle. */
  @TaskAction
  public void embed() {
    String options = Commands.joined(Commands.options(getAgent(), File::getPath));
    Commands.run(
            getAgent(),
            List.of("embed", getJar().get().toString(), options, "--output=" + getOutput().get()))
        .out()
        .forEach(getLogger()::lifecycle);
  }
}
