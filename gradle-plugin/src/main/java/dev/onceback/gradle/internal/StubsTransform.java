package dev.onceback.gradle.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gradle.api.artifacts.transform.CacheableTransform;
import org.gradle.api.artifacts.transform.InputArtifact;
import org.gradle.api.artifacts.transform.InputArtifactDependencies;
import org.gradle.api.artifacts.transform.TransformAction;
import org.gradle.api.artifacts.transform.TransformOutputs;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.FileSystemLocation;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;

/** Turns a dependency into its stubs, or leaves it as it is if it gains no overload. */
@CacheableTransform
public abstract class StubsTransform implements TransformAction<Agent> {
  /** The stubs keep the jar's name, from which an automatic module takes its own. */
  @InputArtifact
  @PathSensitive(PathSensitivity.NAME_ONLY)
  public abstract Provider<FileSystemLocation> getInput();

  /** Not a compile class path, since method bodies decide what counts as a callback. */
  @InputArtifactDependencies
  @Classpath
  public abstract FileCollection getDependencies();

  @Override
  public void transform(TransformOutputs outputs) {
    File input = getInput().get().getAsFile();
    if (!input.isFile()) { // A project whose jar task is off.
      return;
    }
    try {
      // Gradle wants every output that has been named, and there may turn out to be none.
      Path draft = Files.createTempDirectory("onceback").resolve("stubs.jar");
      try {
        if (getParameters().getActive().get()) {
          Commands.stubs(getParameters(), input, getDependencies(), draft.toFile());
        }
        if (Files.exists(draft)) {
          Files.move(draft, outputs.file(input.getName()).toPath());
        } else {
          outputs.file(input);
        }
      } finally {
        Files.deleteIfExists(draft);
        Files.delete(draft.getParent());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
