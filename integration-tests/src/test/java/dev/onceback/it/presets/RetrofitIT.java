package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Libraries;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RetrofitIT {
  private static final String UNCHANGED =
      """
      succeeds: 200, 404 on ui, hello
      fails: failed on ui
      cancelled: cancelled on ui
      """;

  private static final String ALONE =
      "badRequest: IllegalArgumentException on the caller's thread, IllegalArgumentException on ui";

  private static final String GAINED =
      """
      badRequest: IllegalArgumentException, IllegalArgumentException on ui
      future: hello, 404
      futureThread: ui
      futureFails: IOException true
      futureCancelled: call cancelled true, 0 in use
      futureAbandoned: received 1 in use, dropped 0 in use
      futureCancelledInExecutor: waiting 1 in use, dropped 0 in use
      futureStreamsThroughExecutor: 300000 bytes
      """;

  @ParameterizedTest
  @ValueSource(strings = {"2.9.0", "3.0.0"})
  void keepsResultsAndTheCallbackExecutorAndAddsFutures(String version) {
    Trial trial =
        Trial.of(
            "retrofit",
            "presets/retrofit",
            Libraries.of("com.squareup.retrofit2:retrofit:" + version));

    trial.playsAlone(UNCHANGED, ALONE);
    assertThat(trial.playsWithPreset(UNCHANGED, GAINED).tally())
        .containsExactly("called-synchronously enqueue 2");
    assertThat(
            trial.playsWith("timeout=100ms", "timesOut: 0 in use, TimeoutException on ui").tally())
        .containsExactly("never-called enqueue 1");
  }
}
