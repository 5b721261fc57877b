package dev.onceback.gradle.internal;

import org.gradle.api.artifacts.transform.TransformParameters;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;

/** The agent and its options, as the inputs of a task or a transform. */
public interface Agent extends TransformParameters {
  @Classpath
  ConfigurableFileCollection getJar();

  /** Every option but {@code config}, whose path would keep a build cache from being shared. */
  @Input
  MapProperty<String, String> getOptions();

  @InputFile
  @Optional
  @PathSensitive(PathSensitivity.NAME_ONLY)
  RegularFileProperty getConfig();

  /** False if the plugin is skipped, or no option chooses a class. */
  @Input
  Property<Boolean> getActive();
}
