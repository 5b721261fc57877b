package dev.onceback.gradle.internal;

import java.io.File;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.FileSystemOperations;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.TaskAction;

/** Writes stubs of the project's main classes, so that its tests can call their overloads. */
@CacheableTask
public abstract class OwnStubs extends DefaultTask {
  @Nested
  public abstract Agent getAgent();

  @Classpath
  public abstract ConfigurableFileCollection getClasses();

  @Classpath
  public abstract ConfigurableFileCollection getDependencies();

  @OutputDirectory
  public abstract DirectoryProperty getFolder();

  @Inject
  protected abstract FileSystemOperations getFiles();

  /** Each language's folder gets a jar of its own, which keeps its module's description. */
  @TaskAction
  public void write() {
    getFiles().delete(old -> old.delete(getFolder().getAsFileTree()));
    if (!getAgent().getActive().get()) {
      return;
    }
    int count = 0;
    for (File classes : getClasses().filter(File::exists)) {
      File jar = getFolder().file("classes-" + ++count + ".jar").get().getAsFile();
      FileCollection others = getClasses().filter(other -> !other.equals(classes));
      Commands.stubs(getAgent(), classes, others.plus(getDependencies()), jar);
    }
  }
}
