package dev.onceback.internal.shape;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What the names of callbacks' methods usually mean. */
public final class Vocabulary {
  private static final Map<String, List<String>> SPLIT = new ConcurrentHashMap<>();

  private static final List<String> FAILURE =
      words(
          "fail fails failed failure failures error errors errored errback exception exceptions"
              + " exceptionally throwable reject rejected rejection fault faulted");
  private static final List<String> SUCCESS =
      words(
          "success succeeded succeed response result complete completed completion done finish"
              + " finished resolve resolved ok");
  private static final List<String> SUCCESS_FORMS =
      words("successful successfully results responses reply ack acked acknowledged");
  private static final List<String> STREAM =
      words("next message event item element record change update visit chunk each tick");
  private static final List<String> STREAM_FORMS =
      words(
          "messages events items elements records changed changes updated updates visited chunks");

  /** Ways to end that are neither a success nor an error. */
  private static final List<String> ENDINGS =
      words(
          "timeout timed timedout expire expired expiry expiration closed close abort aborted"
              + " interrupted denied declined refused");

  private Vocabulary() {}

  /** Whether a name has a word for failure anywhere in it. */
  public static boolean meansFailure(String name) {
    return wordsOf(name).hasAny(FAILURE);
  }

  /** Whether a name is that of a failure and nothing more. */
  public static boolean isFailure(String name) {
    return words("fail error exception throwable reject fault failure failed rejected")
        .contains(stem(name));
  }

  /** Whether a name is that of a success and nothing more. */
  public static boolean isSuccess(String name) {
    return SUCCESS.contains(stem(name));
  }

  /** Whether a name has a word for success or completion anywhere in it, and none for failure. */
  public static boolean meansSuccess(String name) {
    Words words = wordsOf(name);
    return (words.hasAny(SUCCESS) || words.hasAny(SUCCESS_FORMS)) && !words.hasAny(FAILURE);
  }

  /** Whether a name has a word for a third way to end, such as expiry or closing. */
  public static boolean meansOtherEnding(String name) {
    return wordsOf(name).hasAny(ENDINGS);
  }

  /** Whether a name is that of a timeout and nothing more. */
  static boolean isExpiry(String name) {
    return words("timeout timedout expired").contains(stem(name));
  }

  public static boolean meansProgress(String name) {
    return wordsOf(name).hasAny(words("progress progressed")) || stem(name).equals("updated");
  }

  static boolean meansCancelled(String name) {
    return stem(name).startsWith("cancel")
        || wordsOf(name).endsWithAny(words("cancelled canceled"));
  }

  /** Whether a name reports a cancellation, rather than asking for one as {@code cancel} does. */
  static boolean isCancelled(String name) {
    return name.equals("onCancel") || words("cancelled canceled").contains(stem(name));
  }

  /** Whether a name has a word for something that recurs, and none for an outcome. */
  public static boolean meansStream(String name) {
    Words words = wordsOf(name);
    return !meansFailure(name)
        && !meansSuccess(name)
        && (words.hasAny(STREAM) || words.hasAny(STREAM_FORMS));
  }

  /** Whether a name is that of something that recurs and nothing more. */
  public static boolean isStream(String name) {
    return STREAM.contains(stem(name));
  }

  /** The name in lower case, without "on". */
  public static String stem(String name) {
    return (hasPrefix(name, "on") ? name.substring(2) : name).toLowerCase(Locale.ROOT);
  }

  /** Some libraries write {@code onerror}, as JavaScript does. */
  private static Words wordsOf(String name) {
    boolean joined = name.startsWith("on") && name.equals(name.toLowerCase(Locale.ROOT));
    return Words.of(joined ? name.substring(2) : name);
  }

  /** Whether the name starts with these words, and another follows. */
  public static boolean hasPrefix(String name, String prefix) {
    return name.length() > prefix.length()
        && name.startsWith(prefix)
        && Character.isUpperCase(name.charAt(prefix.length()));
  }

  /** The words of a constant, split at its spaces. They are kept for the next time. */
  public static List<String> words(String constant) {
    List<String> words = SPLIT.get(constant);
    if (words == null) {
      words = List.of(constant.split(" ", -1));
      SPLIT.put(constant, words);
    }
    return words;
  }
}
