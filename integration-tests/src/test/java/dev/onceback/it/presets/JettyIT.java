package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JettyIT {
  private static final String UNCHANGED =
      """
      buffered: 200 with 300000 bytes, 200 with 5 bytes
      streamed: 300000 bytes
      blocking: hello
      blockingOnEventThread: ExecutionException < IllegalStateException
      authenticated: 401 with 6 bytes, 200 with 5 bytes
      fails: failed
      aborted: IllegalStateException
      """;

  private static final String GAINED =
      """
      abortedBeforehand: IllegalStateException
      future: 200 hello
      futureFails: IOException true
      futureCancelled: aborted by CancellationException
      """;

  private static final String TIMED_OUT =
      """
      timesOut: failed true, TimeoutException, same request true, status 0, response failed true
      cannotSend: IllegalArgumentException, status 0
      """;

  @ParameterizedTest
  @ValueSource(strings = {"12.0.16", "12.1.15"})
  void version12KeepsBodiesAndAddsAFutureThatAborts(String version) {
    List<Path> libraries =
        new ArrayList<>(
            Libraries.of(
                "org.eclipse.jetty:jetty-client:" + version,
                "org.eclipse.jetty:jetty-server:" + version));
    libraries.add(Trial.WEB);
    libraries.add(Program.compile("presets/jetty-server", libraries).classes());

    check(Trial.of("jetty", "presets/jetty", libraries));
  }

  @Test
  void version9DoesSoInItsOwnPackages() {
    Map<String, String> renames = new HashMap<>(Map.of("JettySite", "JdkSite"));
    for (String name : List.of("Request", "Result")) {
      renames.put("jetty.client." + name, "jetty.client.api." + name);
    }
    for (String name : List.of("Basic", "Buffering", "InputStream")) {
      renames.put("jetty.client." + name, "jetty.client.util." + name);
    }
    List<Path> library = Libraries.of("org.eclipse.jetty:jetty-client:9.4.58.v20250814");

    check(Trial.of("jetty", "presets/jetty", library, renames));
  }

  private static void check(Trial trial) {
    trial.playsAlone(UNCHANGED, "abortedBeforehand: IllegalStateException on the caller's thread");
    assertThat(trial.playsWithPreset(UNCHANGED, GAINED).findings())
        .extracting(Run.Finding::kind)
        .containsOnly("called-synchronously");
    assertThat(trial.playsWith("timeout=100ms,throws=callback", TIMED_OUT).tally())
        // Where the others throw for an unknown scheme, one version fails the listener itself.
        .filteredOn(finding -> !finding.startsWith("called-synchronously"))
        .containsExactly("never-called send 1");
  }
}
