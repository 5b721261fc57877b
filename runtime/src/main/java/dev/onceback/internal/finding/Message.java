package dev.onceback.internal.finding;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words a {@link Story} for a person: what happened, where, and what to do. */
final class Message {
  private static final int FRAMES_SHOWN = 6;

  private Message() {}

  static List<String> of(Story story) {
    List<String> lines = new ArrayList<>();
    String source = story.source().isEmpty() ? "" : " in " + story.source();
    lines.add(story.kind().label() + ": " + story.method() + source);
    lines.add("  " + headline(story.kind()) + " " + story.detail());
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
    lines.add("  " + advice(story.kind()));
    return lines;
  }

  private static void add(
      List<String> lines,
      String title,
      @Nullable Moment moment,
      @Nullable Moment previous,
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

  private static String headline(Kind kind) {
    return switch (kind) {
      case CALLED_TWICE -> "The callback was completed more than once.";
      case CALLED_SYNCHRONOUSLY -> "The callback was completed before the method returned.";
      case CALLBACK_THREW -> "The callback threw, and was then told of a failure.";
      case THREW_AND_CALLED -> "The method threw and also completed its callback.";
      case NEVER_CALLED -> "The callback was not completed.";
      case UNGUARDED -> "The callback was passed on without a guard.";
    };
  }

  private static String advice(Kind kind) {
    return switch (kind) {
      case CALLED_TWICE ->
          "Look for a missing return after the first completion; the second may be the true outcome."
              + " If this callback is a listener, exclude the method.";
      case CALLED_SYNCHRONOUSLY ->
          "Code that relies on the callback having run by then needs tick=off for this method.";
      case CALLBACK_THREW -> "Catch the exception inside the callback.";
      case THREW_AND_CALLED ->
          "The method should report a failure one way only; throws=callback makes it so.";
      case NEVER_CALLED ->
          "Look for a path that neither completes nor throws. In mode=enforce, a timeout fails such calls.";
      case UNGUARDED ->
          "It behaves as it would without Onceback. Pass a lambda or a plain implementation to have it guarded.";
    };
  }
}
