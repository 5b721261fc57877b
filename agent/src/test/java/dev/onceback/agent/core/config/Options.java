package dev.onceback.agent.core.config;

import dev.onceback.internal.description.ClassPattern;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** Reads options from one source, with nothing around it. */
final class Options {
  private Options() {}

  static Configuration ofArguments(String arguments) {
    return Configuration.load(arguments, new Properties(), Map.of());
  }

  static Configuration ofFile(byte[] bytes) {
    return new SettingResolver(List.of(PropertiesFile.parse(bytes, "app.properties"))).resolve();
  }

  static Configuration ofFile(String text) {
    return ofFile(text.getBytes(StandardCharsets.UTF_8));
  }

  static ClassPattern pattern(String text) {
    return ValueSyntax.pattern(text, Setting.of("include", "any", "a test"));
  }

  static List<String> includes(Rule rule) {
    return rule.selection().includes().stream().map(ClassPattern::text).toList();
  }

  static List<String> excludes(Rule rule) {
    return rule.selection().excludes().stream().map(ClassPattern::text).toList();
  }
}
