package app;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import support.Await;

/** Takes the broker's address, a new topic's name, and the scenes to play. */
public final class Clients {
  private static final String TOO_LARGE = "x".repeat(2_000_000);

  private final String broker;
  private final TopicPartition partition;

  private Clients(String broker, String topic) {
    this.broker = broker;
    this.partition = new TopicPartition(topic, 0);
  }

  public static void main(String[] args) {
    Clients clients = new Clients(args[0], args[1]);
    for (String scene : List.of(args).subList(2, args.length)) {
      switch (scene) {
        case "callbacks" -> {
          clients.produce();
          clients.consume();
          clients.mock();
        }
        case "overloads" -> clients.overloads();
        case "mock" -> clients.mock();
        case "timeouts" -> clients.timeouts();
        case "closedProducer" -> clients.closedProducer();
        case "closedConsumer" -> clients.closedConsumer();
        default -> throw new IllegalArgumentException(scene);
      }
    }
  }

  private void produce() {
    Producer<String, String> producer = producer(0);
    List<Integer> order = new CopyOnWriteArrayList<>();
    Set<String> threads = ConcurrentHashMap.newKeySet();
    List<Integer> sent = IntStream.range(0, 100).boxed().toList();
    for (int number : sent) {
      producer.send(
          record("v"),
          (metadata, error) -> {
            order.add(error == null ? number : -1);
            threads.add(Thread.currentThread().getName().split(" ", -1)[0]);
          });
    }
    producer.flush();
    System.out.println("all in order after flush: " + order.equals(sent) + " on " + threads);
    producer.send(
        record(TOO_LARGE),
        (metadata, error) ->
            System.out.println(
                name(error) + " with offset " + metadata.offset() + " on " + thread()));
    System.out.println("no callback: " + Await.value(producer.send(record("v"), null)).offset());
    producer.close();
    try {
      producer.send(record("v"), (metadata, error) -> System.out.println("called when closed"));
    } catch (IllegalStateException e) {
      System.out.println("closed: throws");
    }
  }

  private void consume() {
    try (Consumer<String, String> consumer = consumer()) {
      int[] read = {0};
      Await.until(() -> (read[0] += consumer.poll(Duration.ofMillis(50)).count()) == 101);
      List<String> commits = new ArrayList<>();
      consumer.commitAsync(offset(1, ""), (offsets, error) -> commits.add(commit(offsets, error)));
      consumer.commitAsync((offsets, error) -> commits.add(commit(offsets, error)));
      consumer.commitAsync();
      consumer.commitSync();
      System.out.println("after commitSync: " + commits);
    }
  }

  private void mock() {
    CompletableFuture<Thread> called = new CompletableFuture<>();
    new MockProducer<>(true, null, new StringSerializer(), new StringSerializer())
        .send(record("v"), (metadata, error) -> called.complete(Thread.currentThread()));
    System.out.println(
        "mock calls back in place: " + Await.value(called).equals(Thread.currentThread()));
  }

  private void overloads() {
    Producer<String, String> producer = producer(60_000);
    CompletableFuture<RecordMetadata> cancelled = producer.sendFuture(record("v"));
    cancelled.cancel(true);
    CompletableFuture<RecordMetadata> sent = producer.sendFuture(record("v"));
    producer.flush();
    System.out.println("sendFuture, after a cancelled one: " + sent.getNow(null).offset());
    System.out.println("too large: " + name(Await.failure(producer.sendFuture(record(TOO_LARGE)))));
    producer.close();
    System.out.println("closed: " + name(Await.failure(producer.sendFuture(record("v")))));

    try (Consumer<String, String> consumer = consumer()) {
      CompletableFuture<Map<TopicPartition, OffsetAndMetadata>> given =
          consumer.commitAsyncFuture(offset(7, ""));
      CompletableFuture<?> refused = consumer.commitAsyncFuture(offset(8, "x".repeat(5000)));
      CompletableFuture<?> all = consumer.commitAsyncFuture();
      consumer.commitSync(offset(9, ""));
      System.out.println("commitAsyncFuture: " + given.getNow(null).get(partition).offset());
      System.out.println("refused: " + name(Await.failure(refused)));
      System.out.println("nothing read: " + Await.value(all));
    }
  }

  private void timeouts() {
    try (Producer<String, String> producer = producer(60_000);
        Consumer<String, String> consumer = consumer()) {
      List<String> heard = new CopyOnWriteArrayList<>();
      consumer.commitAsync(offset(1, ""), (offsets, error) -> heard.add(commit(offsets, error)));
      producer.send(
          record("v"),
          (metadata, error) -> heard.add(describe(metadata) + " " + error.getClass().getName()));
      System.out.println("sendFuture: " + name(Await.failure(producer.sendFuture(record("v")))));
      Await.until(() -> !heard.isEmpty());
      producer.flush();
      consumer.commitSync(offset(2, ""));
      heard.forEach(System.out::println);
    }
  }

  /** Under throws=callback. */
  private void closedProducer() {
    Producer<String, String> producer = producer(0);
    producer.close();
    CompletableFuture<String> sent = new CompletableFuture<>();
    producer.send(
        new ProducerRecord<>(partition.topic(), 3, "k", "v"),
        (metadata, error) -> sent.complete(describe(metadata) + " " + name(error)));
    System.out.println(Await.value(sent));
  }

  private void closedConsumer() {
    Consumer<String, String> consumer =
        new KafkaConsumer<>(
            Map.of("bootstrap.servers", broker),
            new StringDeserializer(),
            new StringDeserializer());
    consumer.close();
    CompletableFuture<Integer> given = new CompletableFuture<>();
    CompletableFuture<Integer> all = new CompletableFuture<>();
    consumer.commitAsync(offset(1, ""), (offsets, error) -> given.complete(offsets.size()));
    consumer.commitAsync((offsets, error) -> all.complete(offsets.size()));
    System.out.println("offsets: " + Await.value(given) + " and " + Await.value(all));
  }

  private String describe(RecordMetadata metadata) {
    return metadata == null
        ? "null"
        : "same topic %s, partition %d, %s"
            .formatted(
                metadata.topic().equals(partition.topic()),
                metadata.partition(),
                List.of(
                    metadata.offset(),
                    metadata.timestamp(),
                    metadata.serializedKeySize(),
                    metadata.serializedValueSize()));
  }

  private Producer<String, String> producer(int lingerMillis) {
    return new KafkaProducer<>(
        Map.of("bootstrap.servers", broker, "linger.ms", lingerMillis),
        new StringSerializer(),
        new StringSerializer());
  }

  /** A consumer that has found its coordinator, so that its commits do not fail for want of one. */
  private Consumer<String, String> consumer() {
    try (Producer<String, String> producer = producer(0)) {
      producer.partitionsFor(partition.topic()); // Creates the topic.
    }
    Consumer<String, String> consumer =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers",
                broker,
                "group.id",
                partition.topic(),
                "enable.auto.commit",
                false,
                "fetch.max.wait.ms",
                10),
            new StringDeserializer(),
            new StringDeserializer());
    consumer.assign(List.of(partition));
    consumer.commitSync(offset(0, ""));
    return consumer;
  }

  private ProducerRecord<String, String> record(String value) {
    return new ProducerRecord<>(partition.topic(), value);
  }

  private Map<TopicPartition, OffsetAndMetadata> offset(long offset, String metadata) {
    return Map.of(partition, new OffsetAndMetadata(offset, metadata));
  }

  private String commit(Map<TopicPartition, OffsetAndMetadata> offsets, Exception error) {
    return (error != null ? name(error) : offsets.get(partition).offset()) + " on " + thread();
  }

  private static String thread() {
    return Thread.currentThread().getName();
  }

  private static String name(Throwable error) {
    return error.getClass().getSimpleName();
  }
}
