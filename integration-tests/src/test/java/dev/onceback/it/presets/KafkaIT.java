package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import dev.onceback.it.harness.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both clients talk to one broker, which runs in a JVM of its own. */
class KafkaIT {
  private static final String OLDEST = "3.9.1";
  private static final String NEWEST = "4.4.0";

  private static final String CALLBACKS =
      """
      all in order after flush: true on [kafka-producer-network-thread]
      RecordTooLargeException with offset -1 on main
      no callback: 100
      closed: throws
      after commitSync: [1 on main, 101 on main]
      mock calls back in place: true
      """;

  private static final String OVERLOADS =
      """
      sendFuture, after a cancelled one: 102
      too large: RecordTooLargeException
      closed: IllegalStateException
      commitAsyncFuture: 7
      refused: OffsetMetadataTooLarge
      nothing read: {}
      """;

  private static Running broker;
  private static Path classes;

  @BeforeAll
  static void startBroker() {
    broker =
        Program.compile(
                "presets/kafka-broker", Libraries.of("org.apache.kafka:kafka_2.13:" + NEWEST))
            .jvm()
            .start("app.Broker");
    List<Path> jars = clients(OLDEST);
    classes =
        Program.compileAgainstStubs("presets/kafka", jars, jars.subList(0, 1), "--preset", "kafka")
            .classes();
    broker.awaitLine("ready");
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  private static List<Path> clients(String version) {
    return Libraries.of("org.apache.kafka:kafka-clients:" + version);
  }

  private static Jvm jvm(String version) {
    return new Program(classes, clients(version)).jvm();
  }

  private static Run play(Jvm jvm, String... scenes) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(scenes));
    arguments.addAll(
        0, List.of(Files.readString(broker.folder().resolve("address")), "t" + UUID.randomUUID()));
    return jvm.run("app.Clients", arguments.toArray(String[]::new)).succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {OLDEST, NEWEST})
  void keepsThreadsAndOrderAndAddsFutures(String version) throws IOException {
    Run alone = play(jvm(version), "callbacks");
    Run run = play(jvm(version).agent("preset=kafka,trace=all"), "callbacks", "overloads");

    assertThat(alone.out()).containsExactlyElementsOf(CALLBACKS.lines().toList());
    assertThat(run.out()).containsExactlyElementsOf((CALLBACKS + OVERLOADS).lines().toList());
    assertThat(run.tally()).containsExactly("called-synchronously send 2");
  }

  @Test
  void defersOnRequestAndTimesOutSendsButNotCommits() throws IOException {
    Run run = play(jvm(NEWEST).agent("preset=kafka,tick=auto,timeout=200ms"), "mock", "timeouts");

    assertThat(run.out())
        .containsExactly(
            "mock calls back in place: false",
            "sendFuture: TimeoutException",
            "same topic true, partition -1, [-1, -1, -1, -1] java.util.concurrent.TimeoutException",
            "1 on main");
    assertThat(run.tally()).containsExactly("called-synchronously send 1", "never-called send 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {OLDEST, NEWEST})
  void aThrowReachesTheCallbackWithTheDocumentedArguments(String version) throws IOException {
    Run run =
        play(
            jvm(version).agent("preset=kafka,throws=callback"), "closedProducer", "closedConsumer");

    assertThat(run.out())
        .containsExactly(
            "same topic true, partition 3, [-1, -1, -1, -1] IllegalStateException",
            "offsets: 1 and 0");
  }

  @Test
  void aFailureStillArrivesIfItsValueCannotBeMade() throws IOException {
    String options = "preset=kafka,throws=callback,rule.kafka.failvalue=arg0.absent";
    Run run = play(jvm(NEWEST).agent(options), "closedProducer");

    assertThat(run.out()).containsExactly("null IllegalStateException");
    assertThat(run.err()).contains("The failvalue for", "ProducerRecord#absent");
  }
}
