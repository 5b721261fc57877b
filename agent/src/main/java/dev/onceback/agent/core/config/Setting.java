package dev.onceback.agent.core.config;

import dev.onceback.internal.description.ClassPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One option as a user gave it. Several rules may share one, so it remembers its parsed forms. */
final class Setting {
  private static final String RULE_PREFIX = "rule.";
  private static final int LONGEST_QUOTED = 120;

  /** Stands for an option that was not given: it has no items, and is no keyword. */
  static final Setting ABSENT = new Setting("", Key.NAME, "", "");

  private final String rule;
  private final Key key;
  private final String value;
  private final String origin;
  private final List<String> items;
  private @Nullable List<ClassPattern> patterns;

  Setting(String rule, Key key, String value, String origin) {
    this.rule = rule;
    this.key = key;
    this.value = value;
    this.origin = origin;
    this.items = key.form == Key.Form.LIST ? split(value) : List.of();
  }

  /** The rule that it is for, in lower case; empty if it was given outside any. */
  String rule() {
    return rule;
  }

  Key key() {
    return key;
  }

  String value() {
    return value;
  }

  /** Where it was given, worded to follow "in". */
  String origin() {
    return origin;
  }

  List<String> items() {
    return items;
  }

  List<ClassPattern> patterns() {
    if (patterns == null) {
      List<ClassPattern> parsed = new ArrayList<>();
      for (String item : items) {
        parsed.add(ValueSyntax.pattern(item, this));
      }
      patterns = parsed;
    }
    return patterns;
  }

  /**
   * Reads a key, which may be {@code rule.NAME.KEY}, and its value, forgiving spaces and quotes.
   */
  static Setting of(String name, String value, String origin) {
    String word = unquote(name);
    String rule = "";
    int dot = word.lastIndexOf('.');
    if (word.regionMatches(true, 0, RULE_PREFIX, 0, RULE_PREFIX.length())
        && dot > RULE_PREFIX.length()) {
      rule = word.substring(RULE_PREFIX.length(), dot).strip().toLowerCase(Locale.ROOT);
      word = word.substring(dot + 1).strip();
    }
    Key key = Key.named(word);
    if (key == null) {
      String prefix = rule.isEmpty() ? "" : RULE_PREFIX + rule + ".";
      String nearest = Spelling.nearest(word.substring(word.lastIndexOf('.') + 1), Key.words());
      String hint = word.indexOf('.') < 0 ? "" : " A rule's keys are written rule.NAME.KEY.";
      throw new ConfigException(
          "Unknown option "
              + quote(unquote(name))
              + " in "
              + origin
              + ". Did you mean '"
              + prefix
              + nearest
              + "'?"
              + hint);
    }
    Setting setting =
        new Setting(rule, key, key.form == Key.Form.LIST ? value.strip() : unquote(value), origin);
    if (!rule.isEmpty() && key.scope() == Key.Scope.JVM) {
      throw setting.refuse(
          "it applies to the whole JVM, so write '" + key.word() + "' without a rule");
    }
    if (key.form == Key.Form.LIST ? setting.items().isEmpty() : setting.value().isEmpty()) {
      throw setting.refuse("it needs a value");
    }
    return setting;
  }

  /** Strips spaces, no-break ones too, and one pair of straight or curly quotes. */
  static String unquote(String text) {
    String bare = text.replace('\u00a0', ' ').strip();
    int last = bare.length() - 1;
    return last > 0 && isQuote(bare.charAt(0)) && isQuote(bare.charAt(last))
        ? bare.substring(1, last).strip()
        : bare;
  }

  private static boolean isQuote(char c) {
    return c == '"' || c == '\'' || (c >= '\u2018' && c <= '\u201d');
  }

  static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text)
        + "'";
  }

  String name() {
    return name(rule, key);
  }

  static String name(String rule, Key key) {
    return rule.isEmpty() ? key.word() : RULE_PREFIX + rule + "." + key.word();
  }

  ConfigException refuse(String cause) {
    return refuse(name() + "=" + value, origin, cause);
  }

  static ConfigException refuse(String option, String origin, String cause) {
    String end = cause.endsWith("?") ? "" : ".";
    return new ConfigException(
        "Bad option " + quote(option) + " in " + origin + ": " + cause + end);
  }

  /** Colons, commas or semicolons separate a list's items. No item contains a quote. */
  private static List<String> split(String list) {
    List<String> items = new ArrayList<>();
    char[] kept = (list + ':').toCharArray(); // Premain is interpreted, where every call counts.
    int length = 0;
    for (char c : kept) {
      if (c == ':' || c == ',' || c == ';') {
        String bare = unquote(new String(kept, 0, length));
        if (!bare.isEmpty()) {
          items.add(bare);
        }
        length = 0;
      } else if (!isQuote(c)) {
        kept[length++] = c;
      }
    }
    return items;
  }

  boolean isAbsent() {
    return value.isEmpty();
  }

  boolean is(String keyword) {
    return value.equalsIgnoreCase(keyword);
  }

  /** The one of the keywords that the value is. */
  String oneOf(String... keywords) {
    for (String keyword : keywords) {
      if (is(keyword)) {
        return keyword;
      }
    }
    throw refuse("it takes " + Spelling.listAndSuggest(value, List.of(keywords)));
  }

  String identifier(String text) {
    if (!isIdentifier(text)) {
      throw refuse(quote(text) + " is not a Java name");
    }
    return text;
  }

  /** Checks the value by way of a name that it would make. */
  void checkPartOfName(String example) {
    if (!isIdentifier(example)) {
      throw refuse(quote(value) + " cannot be part of a Java name");
    }
  }

  private static boolean isIdentifier(String text) {
    boolean valid = !text.isEmpty() && Character.isJavaIdentifierStart(text.charAt(0));
    for (int i = 1; valid && i < text.length(); i++) {
      valid = Character.isJavaIdentifierPart(text.charAt(i));
    }
    return valid;
  }

  int number(String text, int least) {
    try {
      int number = Integer.parseInt(text);
      if (number < least) {
        throw refuse(quote(text) + " is less than " + least);
      }
      return number;
    } catch (NumberFormatException e) {
      throw refuse(quote(text) + " is not a whole number");
    }
  }
}
