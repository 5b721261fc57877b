package dev.onceback.agent.tool.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LineHashesTest {
  @Test
  void anEmptyFileHasTheHashThatGitHubGivesIt() {
    assertThat(LineHashes.of("")).containsExactly("c129715d7a2bc9a3:1");
  }

  @Test
  void indentationLineEndsAndEarlierLinesChangeNothing() {
    assertThat(LineHashes.of("added\r\n\ta( b );\rc();\r\n").subList(1, 4))
        .isEqualTo(LineHashes.of("a(b);\nc();\n"));
  }

  @Test
  void equalLinesAreNumbered() {
    assertThat(LineHashes.of(("x".repeat(100) + "\n").repeat(2)).subList(0, 2))
        .extracting(hash -> hash.substring(hash.indexOf(':')))
        .containsExactly(":1", ":2");
  }
}
