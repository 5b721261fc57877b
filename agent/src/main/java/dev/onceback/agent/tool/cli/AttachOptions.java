package dev.onceback.agent.tool.cli;

import dev.onceback.agent.core.config.Configuration;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes options mean in another JVM, which has its own working folder, what they mean here. */
final class AttachOptions {
  private static final Pattern PATH_OPTION =
      Pattern.compile(
          "(?<=^|,)\\s*(config|report|dump)\\s*=\\s*(?:\"([^\"]*)\"|'([^',]*)'|([^,]*))",
          Pattern.CASE_INSENSITIVE);

  private AttachOptions() {}

  /**
   * Makes each path absolute, those in a configuration file too.
   *
   * @throws dev.onceback.agent.core.config.ConfigException if an option is bad
   */
  static String anchor(String options, Path folder) {
    String typed =
        PATH_OPTION
            .matcher(options)
            .replaceAll(option ->
                Matcher.quoteReplacement(absolute(option.group(1), valueOf(option), folder)));
    Configuration read = Configuration.load(typed, new Properties(), Map.of());
    return typed
        + override("report", read.report(), folder)
        + override("dump", read.dump(), folder);
  }

  private static String valueOf(MatchResult option) {
    int group = option.group(2) != null ? 2 : option.group(3) != null ? 3 : 4;
    return option.group(group).strip();
  }

  /** A path that is still relative came from the file, and an argument beats the file. */
  private static String override(String key, @Nullable String path, Path folder) {
    return path == null || parse(key, path).isAbsolute() ? "" : "," + absolute(key, path, folder);
  }

  private static String absolute(String key, String path, Path folder) {
    return RuleFlags.option(key, path.isEmpty() ? "" : folder.resolve(parse(key, path)).toString());
  }

  private static Path parse(String key, String path) {
    try {
      return Path.of(path);
    } catch (InvalidPathException e) {
      throw new CommandException("Bad option '" + key + "=" + path + "': it is not a valid path.");
    }
  }
}
