package dev.onceback.internal.shape;

import java.util.List;
import java.util.Locale;

/** What the names of callbacks' methods usually mean. They are compared by their {@link #stem}. */
public final class Vocabulary {
  private static final List<String> FAILURE = words("fail error exception throwable reject fault");
  private static final List<String> SUCCESS =
      words(
          "success succeeded succeed response result complete completed completion done finish"
              + " finished resolve resolved ok");
  private static final List<String> STREAM =
      words("next message event item element record change update visit chunk each tick");

  private Vocabulary() {}

  /** Whether a name has a word for failure anywhere in it. */
  public static boolean meansFailure(String name) {
    return containsAny(stem(name).replace("default", ""), FAILURE); // No fault is meant there.
  }

  /** Whether a name is that of a failure and nothing more. */
  public static boolean isFailure(String name) {
    return FAILURE.contains(stem(name)) || words("failure failed rejected").contains(stem(name));
  }

  public static boolean meansSuccess(String name) {
    return SUCCESS.contains(stem(name));
  }

  static boolean meansCancelled(String name) {
    return stem(name).startsWith("cancel");
  }

  /** Whether a name reports a cancellation, rather than asking for one as {@code cancel} does. */
  static boolean isCancelled(String name) {
    return name.equals("onCancel") || words("cancelled canceled").contains(stem(name));
  }

  /** Whether a name has a word for something that recurs, and none for an outcome. */
  public static boolean meansStream(String name) {
    String stem = stem(name);
    return !meansFailure(name) && !containsAny(stem, SUCCESS) && containsAny(stem, STREAM);
  }

  /** Whether a name is that of something that recurs and nothing more. */
  public static boolean isStream(String name) {
    return STREAM.contains(stem(name));
  }

  /** The name in lower case, without "on". */
  public static String stem(String name) {
    return (hasPrefix(name, "on") ? name.substring(2) : name).toLowerCase(Locale.ROOT);
  }

  /** Whether the name starts with these words, and another follows. */
  public static boolean hasPrefix(String name, String prefix) {
    return name.length() > prefix.length()
        && name.startsWith(prefix)
        && Character.isUpperCase(name.charAt(prefix.length()));
  }

  public static boolean containsAny(String text, List<String> words) {
    for (String word : words) {
      if (text.contains(word)) {
        return true;
      }
    }
    return false;
  }

  /** The words of a text, split at its spaces. */
  public static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
