package dev.onceback.agent.tool.survey;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Spells classes, lists and counts for people. */
public final class Names {
  private Names() {}

  public static String dotted(String internalName) {
    return internalName.replace('/', '.');
  }

  /** The package of a binary or internal name, with dots; empty for the unnamed one. */
  public static String packageOf(String className) {
    String name = dotted(className);
    return name.substring(0, Math.max(name.lastIndexOf('.'), 0));
  }

  /** Like {@code a, b and 3 more}. */
  public static String some(Collection<String> names, int most) {
    String first = names.stream().limit(most).collect(Collectors.joining(", "));
    return names.size() <= most ? first : first + " and " + (names.size() - most) + " more";
  }

  /** Like {@code 1 class} or {@code 1,200 classes}. */
  public static String count(int number, String noun) {
    String ending = number == 1 ? "" : noun.endsWith("s") ? "es" : "s";
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, ending);
  }
}
