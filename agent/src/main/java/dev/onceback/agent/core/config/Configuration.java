package dev.onceback.agent.core.config;

import dev.onceback.internal.system.Log;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the options ask for.
 *
 * @param rules in order of precedence: the first that takes a method decides how it is treated
 */
public record Configuration(
    List<Rule> rules,
    @Nullable String report,
    Log.Destination log,
    @Nullable String dump,
    boolean jmx,
    boolean guards) {

  /** Reads all four sources, and the presets that they name. */
  public static Configuration load(
      String arguments, Properties properties, Map<String, String> environment) {
    return new SettingResolver(sources(arguments, properties, environment)).resolve();
  }

  /** Reads options that are written as the agent's arguments are, and nothing else. */
  public static Configuration ofArguments(String arguments, String origin) {
    return new SettingResolver(List.of(SettingSource.ofArguments(arguments, origin))).resolve();
  }

  static List<SettingSource> sources(
      String arguments, Properties properties, Map<String, String> environment) {
    return List.of(
        SettingSource.ofArguments(arguments, "the agent's arguments"),
        SettingSource.ofProperties(properties),
        SettingSource.ofEnvironment(environment));
  }

  /**
   * Reads options that a command or a build tool was given, and nothing from this JVM's
   * surroundings.
   *
   * @param origin where they were given, worded to follow "in"
   */
  public static Configuration of(Map<String, String> options, String origin) {
    SettingSource source = new SettingSource();
    for (Map.Entry<String, String> option : options.entrySet()) {
      source.add(Setting.of(option.getKey(), option.getValue(), origin));
    }
    return new SettingResolver(List.of(source)).resolve();
  }
}
