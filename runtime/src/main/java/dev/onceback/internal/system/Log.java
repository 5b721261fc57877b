package dev.onceback.internal.system;

import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;

/** Where warnings go. Nothing here touches a logging framework until there is something to say. */
public final class Log {
  /** The values of the {@code log} option. */
  public enum Destination {
    STDERR,
    SYSTEM,
    OFF
  }

  private static final String PREFIX = "[onceback] ";

  private static final Set<String> LOGGED = ConcurrentHashMap.newKeySet();

  private static volatile Destination target = Destination.STDERR;

  private Log() {}

  public static void sendTo(Destination newTarget) {
    target = newTarget;
  }

  /**
   * Logs a line the first time only. Its text must come from a bounded set, such as class names.
   */
  public static void warnOnce(String line) {
    if (LOGGED.add(line)) {
      warn(line);
    }
  }

  public static void warn(String line) {
    warn(List.of(line));
  }

  /** Logs one message. A line stays one line whatever it holds, so its text cannot forge others. */
  public static void warn(List<String> lines) {
    Destination current = target;
    if (current == Destination.OFF) {
      return;
    }
    // java.util.logging drops its handlers when the JVM starts to exit.
    if (current == Destination.SYSTEM
        && !ShutdownHook.hasBegun()
        && toSystemLogger(join("", lines))) {
      return;
    }
    System.err.println(join(PREFIX, lines));
  }

  private static boolean toSystemLogger(String message) {
    try {
      System.getLogger("dev.onceback").log(System.Logger.Level.WARNING, message);
      return true;
    } catch (RuntimeException | LinkageError brokenLogger) {
      return false;
    }
  }

  private static String join(String prefix, List<String> lines) {
    StringJoiner text = new StringJoiner(System.lineSeparator());
    for (String line : lines) {
      text.add(prefix + escape(line));
    }
    return text.toString();
  }

  /** Spells out the characters that would break a line or drive a terminal. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        escaped.append("\\n");
      } else if (Character.isISOControl(c) || isLayoutControl(c)) {
        escaped.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }

  /** Unicode's line separators and bidirectional overrides. */
  private static boolean isLayoutControl(char c) {
    return (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
  }
}
