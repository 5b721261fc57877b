package dev.onceback.agent.core.config;

import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.system.Log;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which setting wins, for the JVM and for each rule. */
final class SettingResolver {
  private static final String NO_RULE = "";

  /** Strongest first. */
  private final List<SettingSource> sources;

  SettingResolver(List<SettingSource> given) {
    this(given, List.of());
  }

  /** The fallbacks rank below the file that one of the given sources may name. */
  SettingResolver(List<SettingSource> given, List<SettingSource> fallbacks) {
    sources = new ArrayList<>(given);
    Setting config = first(NO_RULE, Key.CONFIG);
    if (config != null) {
      SettingSource file = PropertiesFile.read(config);
      Setting nested = file.get(NO_RULE, Key.CONFIG);
      if (nested != null) {
        throw nested.refuse("a configuration file cannot name another");
      }
      sources.add(file);
    }
    sources.addAll(fallbacks);
  }

  Configuration resolve() {
    Setting preset = first(NO_RULE, Key.PRESET);
    Set<String> presets = preset == null ? Set.of() : Presets.chosenBy(preset);
    boolean hasUnnamedRule = choosesClasses(NO_RULE);
    Map<String, RuleReader> named = new LinkedHashMap<>();
    List<Setting> strays = new ArrayList<>();
    for (Setting mention : firstOfEachRule(sources)) {
      String name = mention.rule();
      if (!presets.contains(name) && choosesClasses(name)) {
        // Keys outside any rule describe the unnamed rule's library if there is one, else all of
        // them.
        named.put(name, read(name, !hasUnnamedRule, null, NO_RULE));
      } else if (!presets.contains(name)) {
        strays.add(mention);
      }
    }
    RuleReader unnamed = read(NO_RULE, true, null, NO_RULE);
    unnamed.read(null, Key.INCLUDE, false); // Checks its values, even if unused.
    List<Rule> rules = new ArrayList<>();
    List<Rule> libraries = new ArrayList<>();
    for (Map.Entry<String, RuleReader> each : named.entrySet()) {
      addRules(each.getKey(), each.getValue(), rules, libraries);
    }
    for (String name : presets) {
      rules.addAll(presetRules(name, false));
    }
    List<Rule> topLevel = new ArrayList<>();
    addRules(NO_RULE, unnamed, topLevel, libraries);
    Set<String> inUse = new HashSet<>(presets);
    for (String name : libraries.isEmpty() ? List.<String>of() : Presets.names()) {
      List<Rule> candidates =
          presets.contains(name) || named.containsKey(name) ? List.of() : presetRules(name, true);
      if (anyLiesIn(candidates, libraries)) {
        rules.addAll(candidates);
        inUse.add(name);
      }
    }
    for (Setting stray : strays) {
      if (!inUse.contains(stray.rule())) {
        throw stray.refuse(
            "there is no 'rule."
                + stray.rule()
                + ".include', and no preset of that name is in use");
      }
    }
    rules.addAll(topLevel);
    rules.addAll(libraries);
    Setting log = first(NO_RULE, Key.LOG);
    Setting jmx = first(NO_RULE, Key.JMX);
    return new Configuration(
        List.copyOf(rules),
        value(Key.REPORT),
        log == null
            ? Log.Destination.STDERR
            : Log.Destination.valueOf(
                log.oneOf("stderr", "system", "off").toUpperCase(Locale.ROOT)),
        value(Key.DUMP),
        jmx != null && jmx.oneOf("off", "on").equals("on"),
        !isSwitchedOff());
  }

  /** Any source will do, since whoever needs the switch may be unable to change the others. */
  private boolean isSwitchedOff() {
    boolean off = false;
    for (SettingSource source : sources) {
      Setting guards = source.get(NO_RULE, Key.GUARDS);
      off |= guards != null && guards.oneOf("on", "off").equals("off");
    }
    return off;
  }

  private boolean choosesClasses(String rule) {
    return first(rule, Key.INCLUDE) != null || first(rule, Key.LIBRARY) != null;
  }

  private void addRules(String name, RuleReader reader, List<Rule> included, List<Rule> libraries) {
    if (first(name, Key.INCLUDE) != null) {
      included.add(reader.read(null, Key.INCLUDE, false));
    }
    if (first(name, Key.LIBRARY) != null) {
      libraries.add(reader.read(null, Key.LIBRARY, true));
    }
  }

  private List<Rule> presetRules(String name, boolean forLibrary) {
    SettingSource preset = Presets.read(name);
    List<Rule> rules = new ArrayList<>();
    for (Setting mention : firstOfEachRule(List.of(preset))) {
      rules.add(read(name, false, preset, mention.rule()).read(name, Key.INCLUDE, forLibrary));
    }
    if (preset.get(NO_RULE, Key.INCLUDE) != null) {
      rules.add(read(name, false, preset, NO_RULE).read(name, Key.INCLUDE, forLibrary));
    }
    return rules;
  }

  /** Whether a library's pattern covers a class or a callback type that a preset names. */
  private static boolean anyLiesIn(List<Rule> preset, List<Rule> libraries) {
    List<ClassPattern> names = new ArrayList<>();
    for (Rule rule : preset) {
      names.addAll(rule.selection().includes());
      names.addAll(rule.selection().callbacks());
    }
    for (Rule library : libraries) {
      for (ClassPattern pattern : library.selection().includes()) {
        for (ClassPattern name : names) {
          if (pattern.matchesName(name.type()) && pattern.mayChoose(name.type())) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /**
   * Gathers a rule's settings. Within a source, one for the rule beats one outside any.
   *
   * @param name what users call the rule, which for a preset's rules is the preset's name
   * @param describedOutside whether descriptions outside any rule apply to it
   */
  private RuleReader read(
      String name, boolean describedOutside, @Nullable SettingSource preset, String ruleInPreset) {
    Map<Key, Setting> settings = new HashMap<>();
    List<Setting> excludes = new ArrayList<>();
    for (SettingSource source : sources) {
      gather(source, name, true, settings);
      gather(source, NO_RULE, describedOutside, settings);
    }
    addIfGiven(excludes, first(name, Key.EXCLUDE));
    addIfGiven(excludes, name.equals(NO_RULE) ? null : first(NO_RULE, Key.EXCLUDE));
    if (preset != null) {
      gather(preset, ruleInPreset, true, settings);
      gather(preset, NO_RULE, true, settings);
      addIfGiven(excludes, preset.get(ruleInPreset, Key.EXCLUDE));
      addIfGiven(excludes, ruleInPreset.equals(NO_RULE) ? null : preset.get(NO_RULE, Key.EXCLUDE));
    }
    return new RuleReader(settings, excludes);
  }

  private static void gather(
      SettingSource source, String rule, boolean descriptions, Map<Key, Setting> settings) {
    for (Setting setting : source.all()) {
      if (setting.rule().equals(rule)
          && (descriptions || setting.key().scope() != Key.Scope.DESCRIPTION)) {
        settings.putIfAbsent(setting.key(), setting);
      }
    }
  }

  private static void addIfGiven(List<Setting> settings, @Nullable Setting setting) {
    if (setting != null) {
      settings.add(setting);
    }
  }

  private static Collection<Setting> firstOfEachRule(List<SettingSource> sources) {
    Map<String, Setting> mentions = new LinkedHashMap<>();
    for (SettingSource source : sources) {
      for (Setting setting : source.all()) {
        mentions.putIfAbsent(setting.rule(), setting);
      }
    }
    mentions.remove(NO_RULE);
    return mentions.values();
  }

  private @Nullable Setting first(String rule, Key key) {
    for (SettingSource source : sources) {
      Setting setting = source.get(rule, key);
      if (setting != null) {
        return setting;
      }
    }
    return null;
  }

  private @Nullable String value(Key key) {
    Setting setting = first(NO_RULE, key);
    return setting == null ? null : setting.value();
  }
}
