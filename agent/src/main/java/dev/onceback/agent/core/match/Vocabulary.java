package dev.onceback.agent.core.match;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the names in callback APIs usually mean. Names are compared in lower case, without "on". */
final class Vocabulary {
  private static final List<String> FAILURE =
      List.of("fail", "error", "exception", "throwable", "reject", "fault");
  private static final Set<String> SUCCESS =
      Set.of(
          "success",
          "succeeded",
          "succeed",
          "response",
          "result",
          "complete",
          "completed",
          "completion",
          "done",
          "finish",
          "finished",
          "resolve",
          "resolved",
          "ok");
  private static final List<String> STREAM =
      List.of(
          "next", "message", "event", "item", "element", "record", "change", "update", "visit",
          "chunk", "each", "tick");
  private static final List<String> SUBSCRIBING =
      List.of("subscribe", "watch", "observe", "listen", "foreach");
  private static final List<String> REGISTERING =
      List.of("set", "add", "remove", "register", "with");

  /** An outcome object's getters, the likeliest first. */
  static final List<String> SUCCESS_TESTS =
      List.of(
          "succeeded", "isSucceeded", "isSuccess", "isSuccessful", "isOK", "isOk", "success", "ok");

  static final List<String> FAILURE_TESTS =
      List.of("failed", "isFailed", "isFailure", "isError", "hasError", "hasFailed");
  static final List<String> ERROR_GETTERS =
      List.of(
          "cause",
          "getCause",
          "failure",
          "getFailure",
          "error",
          "getError",
          "exception",
          "getException",
          "throwable",
          "getThrowable");
  static final List<String> VALUE_GETTERS =
      List.of("result", "getResult", "value", "getValue", "getNow", "get");

  /** Functional interfaces that are never callbacks, though they look like ones. */
  static final Set<String> NOT_CALLBACKS =
      Set.of(
          "java/util/concurrent/Executor",
          "java/lang/AutoCloseable",
          "java/io/Closeable",
          "java/io/Flushable",
          "java/lang/Thread$UncaughtExceptionHandler");

  private Vocabulary() {}

  static boolean meansFailure(String name) {
    return containsAny(stem(name).replace("default", ""), FAILURE); // No fault is meant there.
  }

  /** Whether a name is that of a failure and nothing more. */
  static boolean isFailure(String name) {
    return FAILURE.contains(stem(name))
        || List.of("failure", "failed", "rejected").contains(stem(name));
  }

  /** Whether a name reports a cancellation, rather than asking for one as {@code cancel} does. */
  static boolean isCancelled(String name) {
    return name.equals("onCancel") || List.of("cancelled", "canceled").contains(stem(name));
  }

  /**
   * Whether a method is named for an event that recurs, as {@code onError} and {@code onMessage}
   * are, or as a reactive type's {@code doOnEvent}, which hears of every subscription.
   */
  static boolean meansEvent(String method) {
    return (isPrefixed(method) && (meansFailure(method) || meansStream(method)))
        || hasPrefix(method, "doOn")
        || hasPrefix(method, "doAfter");
  }

  /** Whether a callback parameter is named as a stream's or as an error handler. */
  static boolean meansListener(String parameter) {
    boolean handlesErrors = false;
    for (String role : List.of("Handler", "Listener", "Consumer")) {
      handlesErrors |=
          parameter.endsWith(role)
              && isFailure(parameter.substring(0, parameter.length() - role.length()));
    }
    return handlesErrors || (isPrefixed(parameter) && STREAM.contains(stem(parameter)));
  }

  /** Whether a type's one method is named as that of a handle on a resource. */
  static boolean meansRelease(String name) {
    return List.of("dispose", "close", "cancel", "release", "unsubscribe").contains(name);
  }

  /** A bare {@code remove(callback)} is left out: it is more likely an operation that completes. */
  static boolean meansUnregistering(String method) {
    boolean namesCallback =
        method.endsWith("Listener") || method.endsWith("Callback") || method.endsWith("Handler");
    return namesCallback
        && startsWithAny(method, List.of("remove", "unregister", "deregister", "cancel"));
  }

  private static boolean isPrefixed(String name) {
    return hasPrefix(name, "on");
  }

  /** Whether the name starts with these words, and another follows. */
  private static boolean hasPrefix(String name, String prefix) {
    return name.length() > prefix.length()
        && name.startsWith(prefix)
        && Character.isUpperCase(name.charAt(prefix.length()));
  }

  static boolean meansSuccess(String name) {
    return SUCCESS.contains(stem(name));
  }

  static boolean meansCallback(String typeName) {
    return containsAny(stem(typeName), List.of("callback", "complet", "done", "result"));
  }

  static boolean meansCancelled(String name) {
    return stem(name).startsWith("cancel");
  }

  /** Whether a callback's method is named as one that is called many times. */
  static boolean meansStream(String name) {
    String stem = stem(name);
    return !meansFailure(name) && !containsAny(stem, SUCCESS) && containsAny(stem, STREAM);
  }

  /** Whether a callback's method is named as a companion of one completion. */
  static boolean meansProgress(String name) {
    return stem(name).contains("progress") || stem(name).equals("subscribe");
  }

  /** The word may be anywhere, as in {@code blockingSubscribe} and {@code addWatcher}. */
  static boolean meansSubscribing(String method) {
    return isPrefixed(method)
        || method.equals("register")
        || method.startsWith("stream")
        || containsAny(stem(method).replace("unsubscribe", ""), SUBSCRIBING);
  }

  static boolean meansRegistering(String method) {
    return startsWithAny(method, REGISTERING)
        || endsWithIgnoringCase(method, "Handler")
        || endsWithIgnoringCase(method, "Listener");
  }

  private static String stem(String name) {
    return (isPrefixed(name) ? name.substring(2) : name).toLowerCase(Locale.ROOT);
  }

  private static boolean endsWithIgnoringCase(String name, String end) {
    return name.regionMatches(true, name.length() - end.length(), end, 0, end.length());
  }

  private static boolean containsAny(String text, Collection<String> words) {
    for (String word : words) {
      if (text.contains(word)) {
        return true;
      }
    }
    return false;
  }

  private static boolean startsWithAny(String text, List<String> words) {
    for (String word : words) {
      if (text.startsWith(word)) {
        return true;
      }
    }
    return false;
  }
}
