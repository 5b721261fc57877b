package dev.onceback.agent.tool.scan;

import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Operand;
import dev.onceback.agent.core.config.Rule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Spells out what was inferred about each type of callback, as the rules that a preset would have.
 */
final class InferredRules {
  private InferredRules() {}

  /** The lines of a properties file. They are comments, until a person has checked them. */
  static List<String> of(List<ScanRow> rows) {
    Map<String, List<ScanRow>> byCallback = new TreeMap<>();
    for (ScanRow row : rows) {
      if (row.method().verdict().inferred()) {
        byCallback
            .computeIfAbsent(row.method().shape().slots().get(0).type(), type -> new ArrayList<>())
            .add(row);
      }
    }
    List<String> lines = new ArrayList<>();
    Set<String> names = new HashSet<>();
    byCallback.forEach(
        (type, taken) -> {
          String name =
              type.substring(Math.max(type.lastIndexOf('.'), type.lastIndexOf('$')) + 1)
                  .toLowerCase(Locale.ROOT);
          String rule = "rule." + (names.add(name) ? name : name + lines.size()) + ".";
          lines.add("");
          lines.add(
              "## "
                  + taken.get(0).confidence()
                  + ": "
                  + String.join("; ", taken.get(0).evidence()));
          keysFor(type, taken)
              .forEach((key, value) -> lines.add("# " + rule + key + " = " + value));
        });
    return lines;
  }

  private static Map<String, String> keysFor(String type, List<ScanRow> taken) {
    Rule.Description description = taken.get(0).method().rule().description();
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put(
        "include",
        join(
            taken.stream()
                .map(
                    row ->
                        row.method().owner().getName() + "+#" + row.method().method().getName())));
    keys.put("callback", type);
    keys.put("success", join(description.success().stream()));
    keys.put("failure", join(description.failure().stream()));
    keys.put("status", join(Stream.ofNullable(description.status()).map(InferredRules::spell)));
    keys.put("ok", description.status() == null ? "" : join(description.okCodes().stream()));
    keys.put("error", join(Stream.ofNullable(description.error()).map(InferredRules::spell)));
    keys.put("result", join(description.results().stream().map(InferredRules::spell)));
    keys.put("context", join(description.contexts().stream().map(ClassPattern::text)));
    keys.values().removeIf(String::isEmpty);
    return keys;
  }

  private static String spell(Operand operand) {
    return operand.position() + (operand.getter() == null ? "" : "." + operand.getter());
  }

  private static String join(Stream<String> items) {
    return items.distinct().collect(Collectors.joining(" : "));
  }
}
