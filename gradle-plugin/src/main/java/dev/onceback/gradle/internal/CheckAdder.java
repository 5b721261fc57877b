package dev.onceback.gradle.internal;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.Action;
import org.gradle.api.Task;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;

/**
 * Runs {@code add-checks} on what a compiler has written, so that a missing agent explains itself.
 */
final class CheckAdder implements Action<Task> {
  private final Agent agent;
  private final Provider<Directory> classes;
  private final FileCollection classPath;

  CheckAdder(Agent agent, Provider<Directory> classes, FileCollection classPath) {
    this.agent = agent;
    this.classes = classes;
    this.classPath = classPath;
  }

  @Override
  public void execute(Task compiler) {
    File folder = classes.get().getAsFile();
    if (agent.getActive().get() && folder.isDirectory()) {
      String options = Commands.joined(Commands.options(agent, File::getName));
      List<String> arguments = new ArrayList<>(List.of("add-checks", folder.getPath(), options));
      arguments.addAll(Commands.classPath(classPath));
      Commands.run(agent, arguments);
    }
  }
}
