package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Rewrites all that the presets take of Kafka, ZooKeeper, Vert.x and gRPC, and all else that fits.
 */
class MessagingLibrariesVerifyIT {
  private static final Program VERIFIER = Program.compile("presets/verifier");
  private static final String OWN_JARS = "(kafka-clients|zookeeper|vertx|grpc)-.*";

  @ParameterizedTest
  @CsvSource({"4.4.0, 3.9.6, 4.5.27, 1.85.1", "3.9.1, 3.9.3, 3.9.16, 1.68.1"})
  void everyRewrittenClassPassesTheVerifier(
      String kafka, String zookeeper, String vertx, String grpc) {
    List<Path> jars =
        Libraries.of(
            "io.vertx:vertx-core:" + vertx,
            "org.apache.kafka:kafka-clients:" + kafka,
            "org.apache.zookeeper:zookeeper:" + zookeeper,
            "io.grpc:grpc-services:" + grpc);
    String[] own =
        jars.stream()
            .filter(jar -> jar.getFileName().toString().matches(OWN_JARS))
            .map(Path::toString)
            .toArray(String[]::new);

    Run alone = jvm(jars).run("verifier.LinkAll", own).succeeded();
    Run run =
        jvm(jars)
            .agent("include=*,preset=all,dump=rewritten")
            .run("verifier.LinkAll", own)
            .succeeded();

    assertThat(run.out()).isEqualTo(alone.out());
    assertThat(run.err()).doesNotContain("cannot be rewritten", "does not fit");
    assertThat(run.folder().resolve("rewritten"))
        .isDirectoryRecursivelyContaining("glob:**/KafkaProducer.class")
        .isDirectoryRecursivelyContaining("glob:**/FileSystemImpl.class");
  }

  private static Jvm jvm(List<Path> jars) {
    return VERIFIER.jvm().classPath(jars);
  }
}
