package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Libraries;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OkHttpIT {
  private static final String UNCHANGED =
      """
      succeeds: 200 hello, 404 missing
      fails: failed
      cancelled: cancelled
      webSocketRefused: ProtocolException
      """;

  private static final String GAINED =
      """
      rejected: failed
      future: 200, again IllegalStateException
      futureFails: IOException true
      futureCancelled: call cancelled true, 0 in use
      futureAbandoned: received 1 in use, dropped 0 in use
      """;

  private static final String TIMED_OUT =
      """
      timesOut: 0 in use, IOException < TimeoutException, same call true
      futureTimesOut: TimeoutException
      slowWebSocket: opened, closed
      """;

  @ParameterizedTest
  @ValueSource(strings = {"okhttp:3.14.9", "okhttp:4.12.0", "okhttp-jvm:5.5.1"})
  void keepsResultsAndAddsFuturesThatCancelAndFreeConnections(String version) {
    Trial trial =
        Trial.of("okhttp", "presets/okhttp", Libraries.of("com.squareup.okhttp3:" + version));

    trial.playsAlone(UNCHANGED, "rejected: failed on the caller's thread");
    assertThat(trial.playsWithPreset(UNCHANGED, GAINED).tally())
        .containsExactly("called-synchronously enqueue 1");
    boolean upgrades = version.startsWith("okhttp-jvm");
    assertThat(
            trial
                .playsWith(
                    "timeout=100ms", TIMED_OUT, upgrades ? "upgradeTimesOut: failed, closed" : "")
                .tally())
        .containsExactly("never-called enqueue " + (upgrades ? 4 : 3));
  }
}
