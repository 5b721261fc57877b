package dev.onceback.internal.finding;

import java.util.ArrayList;
import java.util.List;

/** Puts exceptions into words, so that the record never keeps the exception itself. */
public final class ExceptionText {
  private static final int MOST_CHARACTERS = 500;
  private static final int MOST_CAUSES = 8;
  private static final int FRAMES_SHOWN = 16;

  private ExceptionText() {}

  /** The type and the message. */
  public static String summary(Throwable thrown) {
    String type = thrown.getClass().getName();
    String message;
    try {
      message = thrown.getMessage();
    } catch (RuntimeException brokenGetter) {
      message = null;
    }
    if (message == null) {
      return type;
    }
    boolean tooLong = message.length() > MOST_CHARACTERS;
    return type + ": " + (tooLong ? message.substring(0, MOST_CHARACTERS) + "..." : message);
  }

  /** The lines of a stack trace, with causes. */
  public static List<String> trace(Throwable thrown) {
    List<String> lines = new ArrayList<>();
    for (Throwable link : chain(thrown)) {
      lines.add((lines.isEmpty() ? "" : "Caused by: ") + summary(link));
      List<String> frames = CapturedStack.of(link).frames();
      for (String frame : frames.subList(0, Math.min(frames.size(), FRAMES_SHOWN))) {
        lines.add("    at " + frame);
      }
    }
    return lines;
  }

  /** A throwable and its causes, cut short if they form a cycle. */
  public static List<Throwable> chain(Throwable thrown) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable link = thrown;
        link != null && chain.size() < MOST_CAUSES;
        link = link.getCause()) {
      chain.add(link);
    }
    return chain;
  }
}
