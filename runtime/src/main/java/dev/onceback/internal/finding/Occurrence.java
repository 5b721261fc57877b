package dev.onceback.internal.finding;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One occurrence of a finding. An event is null if it did not happen or the call was not traced.
 *
 * @param method like {@code com.acme.Store#get(java.lang.String,com.acme.Callback)}
 * @param source the jar, folder or module that holds the method; empty if unknown
 * @param detail a sentence on the evidence, or on what Onceback did about it
 * @param first the first completion or, for {@code threw-and-called}, whichever came first
 * @param second the event that conflicted with the first
 * @param exception the stack trace of an exception that might otherwise be lost; often empty
 */
public record Occurrence(
    Kind kind,
    String method,
    String source,
    String detail,
    @Nullable CallEvent call,
    @Nullable CallEvent first,
    @Nullable CallEvent second,
    List<String> exception) {
  private static final int FRAMES_SHOWN = 6;

  /** What happened, where, and what to do, as the lines of a message. */
  public List<String> message() {
    List<String> lines = new ArrayList<>();
    lines.add(kind.label() + ": " + method + (source.isEmpty() ? "" : " in " + source));
    lines.add("  " + kind.meaning() + " " + detail);
    addEvent(lines, "Called", call, null, "");
    addEvent(lines, second != null ? "First" : "Completed", first, call, " after the call");
    addEvent(lines, "Second", second, first, " after the first");
    for (String line : exception) {
      lines.add("  " + line);
    }
    if (CapturedStack.isOurs(method.substring(0, Math.max(0, method.indexOf('#'))))) {
      lines.add(
          "  Only the first outcome counts. If the other is the true one, find what came before it.");
      return lines; // The rest is about the agent's options, and this came from the public API.
    }
    if (call == null) {
      lines.add(
          "  This call was not traced. Unless trace=off, the next occurrence shows every stack.");
    }
    lines.add("  " + kind.advice());
    return lines;
  }

  private static void addEvent(
      List<String> lines,
      String title,
      @Nullable CallEvent event,
      @Nullable CallEvent previous,
      String since) {
    if (event == null) {
      return;
    }
    String when = previous == null ? "" : ", " + elapsed(event.nanos() - previous.nanos()) + since;
    String outcome = event.outcome().isEmpty() ? "" : " " + event.outcome();
    lines.add("  " + title + " on thread \"" + event.thread() + "\"" + when + ":" + outcome);
    List<String> frames = event.stack().frames();
    for (int i = 0; i < Math.min(frames.size(), FRAMES_SHOWN); i++) {
      lines.add((i == 0 ? "  -> at " : "     at ") + frames.get(i));
    }
  }

  /** In a race, the loser may have taken its timestamp before the winner. */
  private static String elapsed(long nanos) {
    long tenths = Math.max(0, nanos) / 100_000;
    return tenths < 100_000 ? tenths / 10 + "." + tenths % 10 + " ms" : tenths / 10_000 + " s";
  }
}
