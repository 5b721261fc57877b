package dev.onceback.internal.finding;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words a {@link Occurrence} for a person: what happened, where, and what to do. */
final class Message {
  private static final int FRAMES_SHOWN = 6;

  private Message() {}

  static List<String> of(Occurrence occurrence) {
    List<String> lines = new ArrayList<>();
    String source = occurrence.source().isEmpty() ? "" : " in " + occurrence.source();
    lines.add(occurrence.kind().label() + ": " + occurrence.method() + source);
    lines.add("  " + occurrence.kind().meaning() + " " + occurrence.detail());
    boolean two = occurrence.second() != null;
    add(lines, "Called", occurrence.call(), null, "");
    add(
        lines,
        two ? "First" : "Completed",
        occurrence.first(),
        occurrence.call(),
        " after the call");
    add(lines, "Second", occurrence.second(), occurrence.first(), " after the first");
    for (String line : occurrence.exception()) {
      lines.add("  " + line);
    }
    if (Stack.isOurs(
        occurrence.method().substring(0, Math.max(0, occurrence.method().indexOf('#'))))) {
      lines.add(
          "  Only the first outcome counts. If the other is the true one, find what came before it.");
      return lines; // The rest is about the agent's options, and this came from the public API.
    }
    if (occurrence.call() == null) {
      lines.add(
          "  This call was not traced. Unless trace=off, the next occurrence shows every stack.");
    }
    lines.add("  " + occurrence.kind().advice());
    return lines;
  }

  private static void add(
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
