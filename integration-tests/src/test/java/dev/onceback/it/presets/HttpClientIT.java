package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Libraries;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpClientIT {
  private static final String UNCHANGED =
      """
      succeeds: completed 200, returned 200, without a callback 404
      fails: ConnectionClosedException
      cancelled: cancelled on the caller's thread
      """;

  private static final String GAINED =
      """
      notStarted: CancellationException
      future: 200 200 200 404
      futureFails: ConnectionClosedException
      futureCancelled: exchange cancelled true
      cancelledByLibrary: future cancelled true
      """;

  @Test
  void version4KeepsResultsAndCancelsInBothDirections() {
    List<Path> library = Libraries.of("org.apache.httpcomponents:httpasyncclient:4.1.5");

    check(
        Trial.of("httpclient", "presets/httpclient4", library), "", "futurePipelined: [200, 404]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"5.4.4", "5.6.5"})
  void version5KeepsResultsAndCancelsInBothDirections(String version) {
    List<Path> library = Libraries.of("org.apache.httpcomponents.client5:httpclient5:" + version);

    check(Trial.of("httpclient", "presets/httpclient5", library), "librarySubclass: hello", "");
  }

  private static void check(Trial trial, String alsoUnchanged, String alsoGained) {
    trial.playsAlone(
        UNCHANGED, alsoUnchanged, "notStarted: CancellationException on the caller's thread");
    assertThat(trial.playsWithPreset(UNCHANGED, alsoUnchanged, GAINED, alsoGained).tally())
        .containsExactly("called-synchronously execute 1");
    assertThat(trial.playsWith("timeout=100ms", "timesOut: returned 200, TimeoutException").tally())
        .containsExactly("never-called execute 1");
  }
}
