package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Rewrites far more of these libraries than their presets do, to try the rewriter on real code. */
class ClientLibrariesVerifyIT {
  private static final Program VERIFIER = Program.compile("presets/verifier");

  /** Each set fits on one class path. */
  static Stream<List<String>> libraries() {
    return Stream.of(
        List.of(
            "com.squareup.okhttp3:okhttp-jvm:5.5.1",
            "org.apache.httpcomponents.client5:httpclient5:5.6.5",
            "org.elasticsearch.client:elasticsearch-rest-client:9.5.6",
            "co.elastic.clients:elasticsearch-rest5-client:9.5.6",
            "org.opensearch.client:opensearch-rest-client:3.9.0",
            "org.eclipse.jetty:jetty-client:12.1.15",
            "org.eclipse.jetty:jetty-server:12.1.15",
            "com.google.guava:guava:33.8.0-jre"),
        List.of(
            "com.squareup.okhttp3:okhttp:4.12.0",
            "com.squareup.retrofit2:retrofit:3.0.0",
            "org.apache.httpcomponents.client5:httpclient5:5.4.4",
            "org.opensearch.client:opensearch-rest-client:2.19.7",
            "org.eclipse.jetty:jetty-client:12.0.16",
            "com.google.guava:guava:33.4.8-jre"),
        List.of(
            "com.squareup.okhttp3:okhttp:3.14.9",
            "com.squareup.retrofit2:retrofit:2.9.0",
            "org.eclipse.jetty:jetty-client:9.4.58.v20250814"));
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void everyRewrittenClassPassesTheVerifier(List<String> libraries) {
    List<Path> jars = Libraries.of(libraries.toArray(String[]::new));
    String[] arguments = jars.stream().map(Path::toString).toArray(String[]::new);
    Run alone = jvm(jars).run("verifier.LinkAll", arguments).succeeded();

    for (String options : List.of("include=*", "include=*,throws=callback")) {
      Run run =
          jvm(jars)
              .agent(options + ",dump=rewritten")
              .run("verifier.LinkAll", arguments)
              .succeeded();

      assertThat(run.out()).as(options).isEqualTo(alone.out());
      assertThat(run.err()).doesNotContain("cannot be rewritten");
      assertThat(run.folder().resolve("rewritten"))
          .isDirectoryRecursivelyContaining("glob:**/RealCall.class");
    }
  }

  private static Jvm jvm(List<Path> jars) {
    return VERIFIER.jvm().classPath(jars);
  }
}
