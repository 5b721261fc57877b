package dev.onceback.internal.system;

import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Where warnings go. Any thread may warn, under any lock, since a {@link LogQueue} does the
 * writing. Nothing here touches a logging framework until there is something to say.
 */
public final class Log {
  /** The values of the {@code log} option. */
  public enum Destination {
    STDERR,
    SYSTEM,
    OFF
  }

  private static final String PREFIX = "[onceback] ";

  private static final Set<String> LOGGED = ConcurrentHashMap.newKeySet();

  private static final LogQueue QUEUE = new LogQueue(1 << 20);
  private static final long EXIT_WAIT_NANOS = 2_000_000_000L;

  /** Time for a main class that has just loaded to choose its log manager. */
  private static final long LOADING_DELAY_MILLIS = 1000;

  private static volatile Destination target = Destination.STDERR;
  private static volatile boolean stuckAtExit;

  /** The dropped messages that have been owned up to. Only the queue's thread uses it. */
  private static long dropsMentioned;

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

  /** Like {@link #warnOnce}, for a thread that is loading a class. */
  public static void warnWhileLoading(String line) {
    if (LOGGED.add(line)) {
      enqueue(List.of(line), true);
    }
  }

  public static void warn(String line) {
    warn(List.of(line));
  }

  /** Logs one message. A line stays one line whatever it holds, so its text cannot forge others. */
  public static void warn(List<String> lines) {
    enqueue(lines, false);
  }

  /** How many messages found the queue full, because nothing was reading the log. */
  public static long dropped() {
    return QUEUE.dropped();
  }

  private static void enqueue(List<String> lines, boolean loading) {
    Destination current = target;
    if (current == Destination.OFF) {
      return;
    }
    long delay = loading && current == Destination.SYSTEM ? LOADING_DELAY_MILLIS : 0;
    QUEUE.add(new Warning(join(lines), current, System.nanoTime() + delay * 1_000_000));
    // The JVM halts when its last hook ends, and this thread may be that hook.
    if (ShutdownHook.hasBegun() && !SharedTimer.isCurrentThread()) {
      flushAtExit();
    }
  }

  /** Waits for the log, unless that has been tried in vain. */
  static void flushAtExit() {
    if (!stuckAtExit && !QUEUE.flush(EXIT_WAIT_NANOS)) {
      stuckAtExit = true;
    }
  }

  private record Warning(String text, Destination destination, long dueNanos)
      implements LogQueue.Message {
    @Override
    public int length() {
      return text.length();
    }

    @Override
    public long delayMillis() {
      return (dueNanos - System.nanoTime()) / 1_000_000;
    }

    @Override
    public void run() {
      write(text, destination);
      long drops = QUEUE.dropped() - dropsMentioned;
      if (drops > 0) {
        dropsMentioned += drops;
        write(drops + " messages were dropped, because the log was not being read.", destination);
      }
    }
  }

  private static void write(String text, Destination destination) {
    // java.util.logging drops its handlers when the JVM starts to exit.
    if (destination != Destination.SYSTEM || ShutdownHook.isExiting() || !toSystemLogger(text)) {
      String newLine = System.lineSeparator();
      System.err.println(PREFIX + text.replace(newLine, newLine + PREFIX));
    }
  }

  private static boolean toSystemLogger(String message) {
    try {
      System.getLogger("dev.onceback").log(System.Logger.Level.WARNING, message);
      return true;
    } catch (RuntimeException | Error brokenLogger) {
      return false;
    }
  }

  private static String join(List<String> lines) {
    StringJoiner text = new StringJoiner(System.lineSeparator());
    for (String line : lines) {
      text.add(escape(line));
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
