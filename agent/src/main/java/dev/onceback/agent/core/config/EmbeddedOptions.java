package dev.onceback.agent.core.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * The options that {@code embed} stores in an application's jar, with those of the file that {@code
 * config} named. They rank below every source outside the jar, so that a deployment can change them
 * without another build.
 */
public final class EmbeddedOptions {
  /** Where a jar holds whatever {@code embed} added besides the agent's classes. */
  public static final String FOLDER = "META-INF/onceback/";

  private static final String ARGUMENTS = FOLDER + "options.properties";
  private static final String CONFIG = FOLDER + "config.properties";

  private EmbeddedOptions() {}

  /**
   * The files that stand for these options, by their paths in the jar. They do not say where the
   * {@code config} file was.
   *
   * @throws ConfigException if an option is bad, or none chooses a class
   */
  public static Map<String, byte[]> toFiles(String arguments) {
    SettingSource given = SettingSource.ofArguments(arguments, "the command line");
    if (new SettingResolver(List.of(given)).resolve().rules().isEmpty()) {
      throw new ConfigException(
          "No class is chosen. Add include=PATTERN, library=PATTERN or preset=NAME to the options.");
    }
    Setting config = given.get("", Key.CONFIG);
    SettingSource file = config == null ? new SettingSource() : PropertiesFile.read(config);
    return Map.of(ARGUMENTS, PropertiesFile.format(given), CONFIG, PropertiesFile.format(file));
  }

  /** Whether the agent was loaded from a jar that has such options. */
  public static boolean arePresent() {
    return find(ARGUMENTS) != null;
  }

  /** Reads the same sources as {@link Configuration#load}, and below them the jar's. */
  public static Configuration load(
      String arguments, Properties properties, Map<String, String> environment) {
    return new SettingResolver(
            Configuration.sources(arguments, properties, environment),
            List.of(read(ARGUMENTS), read(CONFIG)))
        .resolve();
  }

  private static SettingSource read(String path) {
    byte[] bytes = find(path);
    if (bytes == null) {
      throw new ConfigException("The jar has lost its " + path + ". Run embed on it again.");
    }
    return PropertiesFile.parse(bytes, "the jar's " + path);
  }

  private static byte @Nullable [] find(String path) {
    try (InputStream in = EmbeddedOptions.class.getModule().getResourceAsStream(path)) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
