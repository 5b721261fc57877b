package dev.onceback.junit;

import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The configuration parameters. Their names do not start with {@code onceback.}, because they may
 * be given as system properties, and the agent refuses one of those that it does not know.
 *
 * @param grace how long the end of a test waits for callbacks in flight
 * @param allowed the kinds that fail no test
 * @param parallel whether tests may overlap, even with ones that do not use the extension
 */
record ExtensionSettings(
    Duration grace, Set<FindingKind> allowed, BaselineSetting baseline, boolean parallel) {
  static final String GRACE = "junit.onceback.grace";

  private static final String ALLOW = "junit.onceback.allow";
  private static final String PARALLEL = "junit.jupiter.execution.parallel.enabled";
  private static final Pattern DURATION = Pattern.compile("0|(\\d{1,7}) *(ms|s|m)");

  static ExtensionSettings of(ExtensionContext context) {
    return new ExtensionSettings(
        grace(context.getConfigurationParameter(GRACE).orElse("1s")),
        Arrays.stream(context.getConfigurationParameter(ALLOW).orElse("").split("[,:\\s]+"))
            .filter(word -> !word.isEmpty())
            .map(ExtensionSettings::kind)
            .collect(Collectors.toUnmodifiableSet()),
        BaselineSetting.of(context),
        Boolean.parseBoolean(context.getConfigurationParameter(PARALLEL).orElse("").strip()));
  }

  private static Duration grace(String text) {
    Matcher duration = DURATION.matcher(text.strip());
    if (!duration.matches()) {
      throw refuse(GRACE, text, "a duration such as 500ms, 5s or 1m");
    }
    if (duration.group(1) == null) {
      return Duration.ZERO;
    }
    long amount = Long.parseLong(duration.group(1));
    return switch (duration.group(2)) {
      case "ms" -> Duration.ofMillis(amount);
      case "s" -> Duration.ofSeconds(amount);
      default -> Duration.ofMinutes(amount);
    };
  }

  private static FindingKind kind(String word) {
    String label = word.toLowerCase(Locale.ROOT).replace('_', '-');
    for (FindingKind kind : FindingKind.values()) {
      if (kind.label().equals(label)) {
        return kind;
      }
    }
    throw refuse(
        ALLOW,
        word,
        Arrays.stream(FindingKind.values())
            .map(FindingKind::label)
            .collect(Collectors.joining(", ", "one of ", "")));
  }

  private static ExtensionConfigurationException refuse(String name, String value, String wanted) {
    return new ExtensionConfigurationException(
        "Bad configuration parameter " + name + ": '" + value + "' is not " + wanted + ".");
  }
}
