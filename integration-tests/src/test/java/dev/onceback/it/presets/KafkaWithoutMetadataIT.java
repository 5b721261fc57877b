package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A producer that has no metadata fails each send before it returns. No preset is involved. */
class KafkaWithoutMetadataIT {
  private static final String SEND = "org.apache.kafka.clients.producer.KafkaProducer#send";

  @Test
  void theFailureIsDeferredSoRetriesDoNotNest() {
    List<Path> jars = Libraries.of("org.apache.kafka:kafka-clients:3.4.0");
    Program program =
        Program.compileAgainstStubs(
            "presets/kafka-no-metadata", jars, jars.subList(0, 1), "--include", SEND);

    Run alone = program.jvm().flags("-Xss256k").run("app.NoMetadata").succeeded();
    Run run =
        program
            .jvm()
            .flags("-Xss256k")
            .agent("include=" + SEND)
            .run("app.NoMetadata", "and the overload")
            .succeeded();

    assertThat(alone.out())
        .containsExactly("TimeoutException, sends on the stack: 1", "retries overflowed the stack");
    assertThat(run.out())
        .containsExactly(
            "TimeoutException, sends on the stack: 0",
            "retries ended after 5000",
            "sendFuture: org.apache.kafka.common.errors.TimeoutException");
    assertThat(run.tally()).containsExactly("called-synchronously send 5001");
  }
}
