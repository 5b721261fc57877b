package dev.onceback.agent.core.config;

import dev.onceback.internal.call.Policy;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.Conventions;
import dev.onceback.internal.description.Expression;
import dev.onceback.internal.description.Guarantees;
import dev.onceback.internal.description.Member;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.ValueSelection;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Rule} out of the settings that apply to it, checking each value. */
final class RuleReader {
  private static final long LONGEST_TIMEOUT_NANOS = 365L * 24 * 3600 * 1_000_000_000L;

  private final Map<Key, Setting> settings;
  private final List<Setting> excludes;

  RuleReader(Map<Key, Setting> settings, List<Setting> excludes) {
    this.settings = settings;
    this.excludes = excludes;
  }

  /** The rule for the classes that a key chooses. */
  Rule read(@Nullable String preset, Key choice, boolean isLibrary) {
    return new Rule(preset, selection(choice, isLibrary), description(), guarantees(), overloads());
  }

  private Rule.Selection selection(Key choice, boolean isLibrary) {
    List<ClassPattern> excluded = new ArrayList<>();
    for (Setting exclude : excludes) {
      excluded.addAll(exclude.patterns());
    }
    List<Member> required = new ArrayList<>();
    Setting requires = get(Key.REQUIRES);
    for (String item : requires.items()) {
      required.add(ValueSyntax.member(item, requires));
    }
    return new Rule.Selection(
        get(choice).patterns(),
        isLibrary,
        excluded,
        get(Key.CALLBACK).patterns(),
        get(Key.CALLS).patterns(),
        trusted(),
        required);
  }

  private List<ClassPattern> trusted() {
    Setting setting = get(Key.TRUSTED);
    for (ClassPattern pattern : setting.patterns()) {
      if (pattern.subtypes() || pattern.method() != null) {
        throw setting.refuse("it takes names of classes, such as com.acme.*, with no + or #");
      }
    }
    return setting.patterns();
  }

  private Rule.Description description() {
    List<Operand> results = new ArrayList<>();
    Setting result = get(Key.RESULT);
    for (String item : result.items()) {
      results.add(ValueSyntax.operand(item, result));
    }
    for (Key key : List.of(Key.OK, Key.FAILCODE, Key.EXCEPTION, Key.PARTIAL)) {
      Setting orphan = get(key);
      if (!orphan.isAbsent() && !settings.containsKey(Key.STATUS)) {
        throw orphan.refuse("it needs 'status', which says where the callback's status code is");
      }
    }
    Setting ok = get(Key.OK);
    Setting failCode = get(Key.FAILCODE);
    Setting cancel = get(Key.CANCEL);

    Setting close = get(Key.CLOSE);
    String closeWord = close.items().size() == 1 ? close.items().get(0) : "";
    boolean closes = !closeWord.equalsIgnoreCase("off");
    List<String> closeGetters = new ArrayList<>();
    List<Member> closeMethods = new ArrayList<>();
    if (closes && !closeWord.equalsIgnoreCase("on")) {
      readClosing(close, closeGetters, closeMethods);
    }
    return new Rule.Description(
        names(Key.SUCCESS),
        names(Key.FAILURE),
        names(Key.CANCELLED),
        name(Key.ITEM),
        results,
        operand(Key.ERROR),
        operand(Key.STATUS),
        ok.items(),
        operand(Key.REQUIRED),
        get(Key.CONTEXT).patterns(),
        cancel.isAbsent() || cancel.is("auto") ? null : ValueSyntax.cancel(cancel),
        member(Key.ADAPTER),
        closes,
        new Conventions(
            failCode.isAbsent() ? null : failCode.value(),
            expression(Key.FAILVALUE),
            member(Key.EXCEPTION),
            expression(Key.PARTIAL),
            closeGetters,
            closeMethods));
  }

  private @Nullable Expression expression(Key key) {
    Setting setting = get(key);
    return setting.isAbsent() ? null : ExpressionParser.parse(setting);
  }

  private static void readClosing(Setting close, List<String> getters, List<Member> methods) {
    for (String item : close.items()) {
      if (item.equalsIgnoreCase("on") || item.equalsIgnoreCase("off")) {
        throw close.refuse("on and off cannot be part of a list");
      } else if (item.indexOf('#') < 0) {
        getters.add(close.identifier(item));
      } else {
        methods.add(ValueSyntax.member(item, close));
      }
    }
  }

  private Guarantees guarantees() {
    Setting tick = get(Key.TICK);
    boolean forever = keyword(Key.WAITS, "briefly", "forever").equals("forever");
    long timeout = timeoutNanos();
    return new Guarantees(
        Policy.Mode.valueOf(
            keyword(Key.MODE, "enforce", "report", "strict").toUpperCase(Locale.ROOT)),
        !tick.is("off"),
        tick.isAbsent() || tick.is("off") || tick.is("auto") ? null : executor(tick),
        keyword(Key.THROWS, "caller", "callback").equals("callback"),
        forever ? 0 : timeout,
        Policy.Tracing.valueOf(keyword(Key.TRACE, "auto", "all", "off").toUpperCase(Locale.ROOT)),
        keyword(Key.SUBCLASSES, "skip", "wrap").equals("wrap"),
        forever);
  }

  /** Refuses a value that is neither a keyword nor shaped like the name of a class. */
  private static Member executor(Setting tick) {
    String value = tick.value();
    if (value.indexOf('.') < 0
        && value.indexOf('/') < 0
        && !Character.isUpperCase(value.charAt(0))) {
      throw tick.refuse(
          "it takes auto, off or an Executor class. Did you mean '"
              + Spelling.nearest(value, List.of("auto", "off"))
              + "'?");
    }
    return ValueSyntax.member(value, tick);
  }

  private Rule.Overloads overloads() {
    Setting name = get(Key.NAME);
    Setting suffix = get(Key.SUFFIX);
    Setting values = get(Key.VALUES);
    if (!name.isAbsent()) {
      name.checkPartOfName(name.value().replace('*', 'x'));
    }
    if (!suffix.isAbsent()) {
      suffix.checkPartOfName("get" + suffix.value());
    }
    return new Rule.Overloads(
        keyword(Key.OVERLOADS, "on", "off").equals("on"),
        name.isAbsent() ? "*" : name.value(),
        suffix.isAbsent() ? null : suffix.value(),
        values.isAbsent() ? ValueSelection.FIRST : ValueSyntax.values(values),
        member(Key.FUTURE));
  }

  private long timeoutNanos() {
    Setting timeout = get(Key.TIMEOUT);
    if (timeout.isAbsent() || timeout.is("none") || timeout.is("off")) {
      return 0;
    }
    String text = timeout.value().toLowerCase(Locale.ROOT);
    int digits = 0;
    while (digits < Math.min(text.length(), 20)
        && "0123456789.".indexOf(text.charAt(digits)) >= 0) {
      digits++;
    }
    long unit =
        switch (text.substring(digits).strip()) {
          case "ms" -> 1_000_000L;
          case "s" -> 1_000_000_000L;
          case "m" -> 60_000_000_000L;
          case "h" -> 3_600_000_000_000L;
          default -> 0;
        };
    double nanos;
    try {
      nanos = Double.parseDouble(text.substring(0, digits)) * unit;
    } catch (NumberFormatException e) {
      nanos = 0;
    }
    if (nanos < 1_000_000 || nanos > LONGEST_TIMEOUT_NANOS) {
      throw timeout.refuse(
          "it takes none, or a time from 1ms to a year with its unit, such as 500ms, 30s or 2m");
    }
    return Math.round(nanos);
  }

  private Setting get(Key key) {
    return settings.getOrDefault(key, Setting.ABSENT);
  }

  /** The first keyword is the default. */
  private String keyword(Key key, String... keywords) {
    Setting setting = get(key);
    return setting.isAbsent() ? keywords[0] : setting.oneOf(keywords);
  }

  private List<String> names(Key key) {
    Setting setting = get(key);
    List<String> names = new ArrayList<>();
    for (String item : setting.items()) {
      names.add(setting.identifier(item));
    }
    return names;
  }

  private @Nullable String name(Key key) {
    Setting setting = get(key);
    return setting.isAbsent() ? null : setting.identifier(setting.value());
  }

  private @Nullable Operand operand(Key key) {
    Setting setting = get(key);
    return setting.isAbsent() ? null : ValueSyntax.operand(setting.value(), setting);
  }

  private @Nullable Member member(Key key) {
    Setting setting = get(key);
    return setting.isAbsent() ? null : ValueSyntax.member(setting.value(), setting);
  }
}
