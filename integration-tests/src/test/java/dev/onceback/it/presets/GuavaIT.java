package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuavaIT {
  private static final String UNCHANGED =
      """
      succeeds: value on the executor
      fails: IOException on the executor
      direct: value on the caller's thread
      librarySubclass: value
      """;

  private static final String GAINED =
      """
      future: value on the executor, value on the executor
      futureFails: that very exception true
      futureCancelled: sources cancelled true true
      sourceCancelled: future cancelled true
      futureAbandoned: shared value closed false
      outlastsTimeout: value on the executor after another call's TimeoutException
      """;

  @ParameterizedTest
  @ValueSource(strings = {"33.4.8-jre", "33.8.0-jre"})
  void keepsTheCallersExecutorEvenUnderATimeoutAndAddsFutures(String version) {
    Trial trial =
        Trial.of("guava", "presets/guava", Libraries.of("com.google.guava:guava:" + version));

    trial.playsAlone(UNCHANGED);
    Run run = trial.playsWith("trace=all,timeout=50ms,include=app.Scenes#lose", UNCHANGED, GAINED);
    assertThat(run.tally())
        .containsExactly("called-synchronously addCallback 1", "never-called lose 1");
  }
}
