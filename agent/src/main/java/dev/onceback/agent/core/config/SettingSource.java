package dev.onceback.agent.core.config;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The settings from one place: the agent's arguments, system properties, the environment or a file.
 */
final class SettingSource {
  private static final String PROPERTY_PREFIX = "onceback.";
  private static final String VARIABLE_PREFIX = "ONCEBACK_";

  private final Map<String, Setting> settings = new LinkedHashMap<>();

  /** Reads {@code key=value} pairs joined by commas. A comma inside quotes belongs to its value. */
  static SettingSource ofArguments(String arguments, String origin) {
    List<String> pairs = new ArrayList<>();
    for (String piece : splitAtCommas(withoutOuterQuotes(arguments))) {
      int last = pairs.size() - 1;
      if (piece.indexOf('=') >= 0) {
        pairs.add(piece);
      } else if (last >= 0 && continuesList(pairs.get(last), piece)) {
        pairs.set(last, pairs.get(last) + ":" + piece);
      } else if (!piece.isBlank()) {
        String nearest = Spelling.nearest(piece.strip(), Key.words());
        String meant = piece.indexOf('.') >= 0 ? "include=" + piece.strip() : nearest + "=...";
        throw Setting.refuse(
            piece.strip(),
            origin,
            "options are key=value, and a list is joined by colons. Did you mean '" + meant + "'?");
      }
    }
    SettingSource source = new SettingSource();
    for (String pair : pairs) {
      int equals = pair.indexOf('=');
      source.add(Setting.of(pair.substring(0, equals), pair.substring(equals + 1), origin));
    }
    return source;
  }

  /** No shell removes the quotes that were typed into an IDE's field or a service's file. */
  private static String withoutOuterQuotes(String arguments) {
    String bare = Setting.unquote(arguments);
    return bare.indexOf('"') < 0 && bare.indexOf('\'') < 0 ? bare : arguments;
  }

  private static List<String> splitAtCommas(String text) {
    List<String> pieces = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '"') {
        quoted = !quoted && text.indexOf('"', i + 1) >= 0;
      } else if (text.charAt(i) == ',' && !quoted) {
        pieces.add(text.substring(start, i));
        start = i + 1;
      }
    }
    pieces.add(text.substring(start));
    return pieces;
  }

  /** Whether a piece without a key can only be another pattern or preset of the pair before it. */
  private static boolean continuesList(String pair, String piece) {
    String name = Setting.unquote(pair.substring(0, pair.indexOf('=')));
    Key key = Key.named(name.substring(name.lastIndexOf('.') + 1));
    boolean pattern = piece.indexOf('.') >= 0 || piece.indexOf('/') >= 0 || piece.indexOf('*') >= 0;
    return key == Key.PRESET
        ? Presets.names().contains(Setting.unquote(piece).toLowerCase(Locale.ROOT))
        : (key == Key.INCLUDE || key == Key.LIBRARY || key == Key.EXCLUDE) && pattern;
  }

  static SettingSource ofProperties(Properties properties) {
    SettingSource source = new SettingSource();
    for (String name : new TreeSet<>(properties.stringPropertyNames())) {
      if (name.regionMatches(true, 0, PROPERTY_PREFIX, 0, PROPERTY_PREFIX.length())) {
        source.add(
            Setting.of(
                name.substring(PROPERTY_PREFIX.length()),
                properties.getProperty(name),
                "the system property " + name));
      }
    }
    return source;
  }

  /**
   * Scripts keep variables of their own, such as {@code ONCEBACK_HOME}, and blank out those they do
   * not need. So an unknown name is refused only if it looks like a slip, and an empty value is
   * none.
   */
  static SettingSource ofEnvironment(Map<String, String> environment) {
    SettingSource source = new SettingSource();
    for (Map.Entry<String, String> variable : new TreeMap<>(environment).entrySet()) {
      String name = variable.getKey();
      if (name.regionMatches(true, 0, VARIABLE_PREFIX, 0, VARIABLE_PREFIX.length())
          && !variable.getValue().isBlank()) {
        String word =
            name.substring(VARIABLE_PREFIX.length()).replace('_', '.').toLowerCase(Locale.ROOT);
        if (word.startsWith("rule.")
            || Spelling.isSlipFor(word, Spelling.nearest(word, Key.words()))) {
          source.add(Setting.of(word, variable.getValue(), "the environment variable " + name));
        }
      }
    }
    return source;
  }

  /** A list that is given twice is joined. Anything else must agree with itself. */
  void add(Setting setting) {
    Setting earlier = settings.put(setting.name(), setting);
    if (earlier == null || earlier.value().equals(setting.value())) {
      return;
    }
    Key key = setting.key();
    if (key != Key.INCLUDE && key != Key.LIBRARY && key != Key.EXCLUDE && key != Key.PRESET) {
      throw setting.refuse(
          "it is already " + Setting.quote(earlier.value()) + " in " + earlier.origin());
    }
    settings.put(
        setting.name(),
        new Setting(
            setting.rule(), key, earlier.value() + ":" + setting.value(), setting.origin()));
  }

  @Nullable Setting get(String rule, Key key) {
    return settings.isEmpty() ? null : settings.get(Setting.name(rule, key));
  }

  Collection<Setting> all() {
    return settings.values();
  }
}
