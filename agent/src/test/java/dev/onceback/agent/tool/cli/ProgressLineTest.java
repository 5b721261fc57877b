package dev.onceback.agent.tool.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private final StringWriter terminal = new StringWriter();
  private long millis;

  @Test
  void shortWorkShowsNothing() {
    work(10, 50);

    assertThat(terminal.toString()).isEmpty();
  }

  @Test
  void longWorkShowsNowAndThenAndLeavesTheLineBlank() {
    work(20, 50);

    assertThat(terminal.toString().split("\r+", -1))
        .containsExactly(
            "",
            "Scanning: 14 of 20 (70%)",
            "Scanning: 16 of 20 (80%)",
            "Scanning: 18 of 20 (90%)",
            "Scanning: 20 of 20 (100%)",
            " ".repeat(25),
            "");
  }

  private void work(int steps, int millisEach) {
    try (ProgressLine line =
        new ProgressLine(new PrintWriter(terminal), () -> millis * 1_000_000)) {
      line.begin("Scanning", steps);
      for (int i = 0; i < steps; i++) {
        millis += millisEach;
        line.step();
      }
    }
  }
}
