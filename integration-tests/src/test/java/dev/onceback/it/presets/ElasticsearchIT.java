package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ElasticsearchIT {
  private static final String UNCHANGED =
      """
      succeeds: success 200, blocking 200
      fails: ResponseException
      cancelled: CancellationException on the caller's thread
      """;

  private static final String ALONE =
      """
      badRequest: UnsupportedOperationException on the caller's thread
      listenerThrows: success, IllegalStateException
      """;

  private static final String GAINED =
      """
      listenerThrows: success
      future: 200
      futureFails: ResponseException
      futureCancelled: the client hung up
      """;

  static Stream<Arguments> clients() {
    String api = "org.elasticsearch.client";
    String host = "org.apache.http.HttpHost";
    String host5 = "org.apache.hc.core5.http.HttpHost";
    return Stream.of(
        Arguments.of("org.elasticsearch.client:elasticsearch-rest-client:9.5.6", Map.of()),
        Arguments.of(
            "co.elastic.clients:elasticsearch-rest5-client:9.5.6",
            Map.of(
                api,
                "co.elastic.clients.transport.rest5_client.low_level",
                host,
                host5,
                "RestClient",
                "Rest5Client",
                "getStatusLine().",
                "")),
        Arguments.of(
            "org.opensearch.client:opensearch-rest-client:2.19.7",
            Map.of(api, "org.opensearch.client")),
        Arguments.of(
            "org.opensearch.client:opensearch-rest-client:3.9.0",
            Map.of(api, "org.opensearch.client", host, host5)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("clients")
  void keepsResultsAndAddsFuturesThatCancel(String client, Map<String, String> renames) {
    Trial trial = Trial.of("elasticsearch", "presets/elasticsearch", Libraries.of(client), renames);

    trial.playsAlone(UNCHANGED, ALONE);
    // The others return a Cancellable that is of no use, so their failure must come first.
    boolean defers = client.startsWith("org.elasticsearch.");
    String badRequest =
        "badRequest: UnsupportedOperationException" + (defers ? "" : " on the caller's thread");
    assertThat(trial.playsWithPreset(UNCHANGED, badRequest, GAINED).tally())
        .containsExactly(
            "callback-threw performRequestAsync 1", "called-synchronously performRequestAsync 1");
    assertThat(
            new Trial("elasticsearch:httpclient", trial.program())
                .playsWith(
                    "timeout=100ms",
                    "timesOut: TimeoutException",
                    "writeTimesOut: TimeoutException, sent 1")
                .tally())
        .containsExactly("never-called performRequestAsync 3");
  }

  @Test
  void aVersionThatCannotCancelIsLeftAloneWithOneWarning() {
    List<Path> old = Libraries.of("org.elasticsearch.client:elasticsearch-rest-client:6.8.23");

    Run run =
        Program.compile("presets/verifier", old)
            .jvm()
            .agent("preset=all,dump=rewritten")
            .run("verifier.LinkAll", old.get(0).toString())
            .succeeded();

    assertThat(run.err().lines())
        .containsExactly(
            "[onceback] The preset elasticsearch does not fit this version of its library, which"
                + " has no org.elasticsearch.client.Cancellable#cancel/0. The library is left alone.");
    assertThat(run.folder().resolve("rewritten/org/elasticsearch")).doesNotExist();
  }
}
