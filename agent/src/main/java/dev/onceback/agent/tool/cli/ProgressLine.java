package dev.onceback.agent.tool.cli;

import dev.onceback.agent.tool.survey.Progress;
import java.io.PrintWriter;
import java.util.function.LongSupplier;

/** One line on a terminal that rewrites itself. Short work never shows it; closing wipes it. */
final class ProgressLine implements Progress, AutoCloseable {
  private static final long FIRST_NANOS = 700_000_000;
  private static final long INTERVAL_NANOS = 100_000_000;

  private final PrintWriter terminal;
  private final LongSupplier clock;
  private long due;
  private String activity = "";
  private int steps;
  private int done;
  private int width;

  ProgressLine(PrintWriter terminal, LongSupplier clock) {
    this.terminal = terminal;
    this.clock = clock;
    due = clock.getAsLong() + FIRST_NANOS;
  }

  @Override
  public void begin(String newActivity, int newSteps) {
    activity = newActivity;
    steps = newSteps;
    done = 0;
  }

  @Override
  public void step() {
    done++;
    long now = clock.getAsLong();
    if (now - due >= 0) {
      due = now + INTERVAL_NANOS;
      show(activity + ": " + done + " of " + steps + " (" + 100L * done / steps + "%)");
    }
  }

  private void show(String text) {
    terminal.print("\r" + text + " ".repeat(Math.max(width - text.length(), 0)) + "\r");
    terminal.flush();
    width = text.length();
  }

  @Override
  public void close() {
    if (width > 0) {
      show("");
    }
  }
}
