package dev.onceback.internal.finding;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words a {@link Occurrence} for a person: what happened, where, and what to do. */
final class Message {
  private static final int FRAMES_SHOWN = 6;

  private Message() {}

  static List<String> of(Occurrence story) {
    List<String> lines = new ArrayList<>();
    String source = story.source().isEmpty() ? "" : " in " + story.source();
    lines.add(story.kind().label() + ": " + story.method() + source);
    lines.add("  " + story.kind().meaning() + " " + story.detail());
    boolean two = story.second() != null;
    add(lines, "Called", story.call(), null, "");
    add(lines, two ? "First" : "Completed", story.first(), story.call(), " after the call");
    add(lines, "Second", story.second(), story.first(), " after the first");
    for (String line : story.exception()) {
      lines.add("  " + line);
    }
    if (Stack.isOurs(story.method().substring(0, Math.max(0, story.method().indexOf('#'))))) {
      lines.add(
          "  Only the first outcome counts. If the other is the true one, find what came before it.");
      return lines; // The rest is about the agent's options, and this came from the public API.
    }
    if (story.call() == null) {
      lines.add(
          "  This call was not traced. Unless trace=off, the next occurrence shows every stack.");
    }
    lines.add("  " + story.kind().advice());
    return lines;
  }

  private static void add(
      List<String> lines,
      String title,
      @Nullable CallEvent moment,
      @Nullable CallEvent previous,
      String since) {
    if (moment == null) {
      return;
    }
    String when = previous == null ? "" : ", " + elapsed(moment.nanos() - previous.nanos()) + since;
    String outcome = moment.outcome().isEmpty() ? "" : " " + moment.outcome();
    lines.add("  " + title + " on thread \"" + moment.thread() + "\"" + when + ":" + outcome);
    List<String> frames = moment.stack().frames();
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
