package dev.onceback.internal.link;

import dev.onceback.internal.call.Policy;
import dev.onceback.internal.description.Guarantees;
import dev.onceback.internal.description.SiteDescription;
import dev.onceback.internal.system.Log;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The options that a system property or an environment variable can still set for woven classes.
 * They are read once, at the first guarded call.
 */
final class RunTimeOptions {
  /** As under the agent, the guards are off if either place says so. */
  static final boolean GUARDS =
      !"off".equals(property("guards", "on", "off"))
          && !"off".equals(variable("guards", "on", "off"));

  private static final @Nullable String MODE = option("mode", "enforce", "report", "strict");

  static {
    String log = option("log", "stderr", "system", "off");
    if (log != null) {
      Log.sendTo(
          log.equals("off")
              ? Log.Destination.OFF
              : log.equals("system") ? Log.Destination.SYSTEM : Log.Destination.STDERR);
    }
  }

  private RunTimeOptions() {}

  static SiteDescription applyTo(SiteDescription site) {
    if (MODE == null) {
      return site;
    }
    Guarantees woven = site.guarantees();
    return new SiteDescription(
        site.method(),
        site.shape(),
        site.handling(),
        site.conventions(),
        new Guarantees(
            MODE.equals("report")
                ? Policy.Mode.REPORT
                : MODE.equals("strict") ? Policy.Mode.STRICT : Policy.Mode.ENFORCE,
            woven.defers(),
            woven.executor(),
            woven.throwsToCallback(),
            woven.timeoutNanos(),
            woven.tracing(),
            woven.wrapsSubclasses(),
            woven.waitsForever()),
        site.trial(),
        site.certain(),
        site.cancel(),
        site.library(),
        site.trusted());
  }

  private static @Nullable String option(String key, String... words) {
    String word = property(key, words);
    return word != null ? word : variable(key, words);
  }

  private static @Nullable String property(String key, String... words) {
    String name = "onceback.".concat(key);
    try {
      return checked(name, System.getProperty(name), words);
    } catch (SecurityException refused) {
      return null;
    }
  }

  private static @Nullable String variable(String key, String... words) {
    String name = "ONCEBACK_".concat(key.toUpperCase(Locale.ROOT));
    try {
      return checked(name, System.getenv(name), words);
    } catch (SecurityException refused) {
      return null;
    }
  }

  /** A library must not stop its user's JVM, so a bad value is only a warning. */
  private static @Nullable String checked(String name, @Nullable String value, String... words) {
    if (value == null || value.isBlank()) {
      return null;
    }
    String word = value.strip().toLowerCase(Locale.ROOT);
    if (List.of(words).contains(word)) {
      return word;
    }
    Log.warn(
        "Woven classes ignore "
            + name
            + "="
            + value
            + ": it must be one of "
            + String.join(", ", words)
            + ".");
    return null;
  }
}
