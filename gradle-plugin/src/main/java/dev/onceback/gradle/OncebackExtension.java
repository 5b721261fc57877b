package dev.onceback.gradle;

import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.process.CommandLineArgumentProvider;

/**
 * The {@code onceback} block of a build script.
 *
 * <pre>
 * onceback {
 *     preset.add("okhttp")
 *     include.add("com.acme.*")
 *     options.put("timeout", "30s")
 *     failOn.add("called-twice")
 * }
 * </pre>
 */
public abstract class OncebackExtension {
  private final Provider<CommandLineArgumentProvider> flag;

  /** For Gradle. */
  public OncebackExtension(Provider<CommandLineArgumentProvider> flag) {
    this.flag = flag;
  }

  /** The classes or methods to guard, such as {@code com.acme.*}. */
  public abstract ListProperty<String> getInclude();

  /** The classes or methods to leave alone. */
  public abstract ListProperty<String> getExclude();

  /** Patterns for other people's code, which is guarded where the project meets it. */
  public abstract ListProperty<String> getLibrary();

  /** The libraries to guard by their presets, such as {@code okhttp}. */
  public abstract ListProperty<String> getPreset();

  /** A properties file of options. Named rules go there. */
  public abstract RegularFileProperty getConfig();

  /** Any other options of the agent, such as {@code mode}. */
  public abstract MapProperty<String, String> getOptions();

  /** The kinds of finding that fail the build, or {@code any}; and {@code unused-pattern}. */
  public abstract ListProperty<String> getFailOn();

  /** A baseline, whose findings fail neither the report nor, under the JUnit extension, a test. */
  public abstract RegularFileProperty getBaseline();

  /** Leaves out stubs, the agent and the report. {@code -Ponceback.skip} sets it too. */
  public abstract Property<Boolean> getSkip();

  /**
   * The agent's flag, for a task of your own: {@code jvmArgumentProviders.add(onceback.flag())}.
   */
  public CommandLineArgumentProvider flag() {
    return flag.get();
  }
}
