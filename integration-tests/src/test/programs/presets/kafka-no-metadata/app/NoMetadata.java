package app;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.StringSerializer;
import support.Await;

/** A producer whose broker never answers, so that every send fails before it returns. */
public final class NoMetadata {
  private static final ProducerRecord<String, String> RECORD = new ProducerRecord<>("topic", "v");

  public static void main(String[] args) throws IOException {
    try (ServerSocket mute = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      KafkaProducer<String, String> producer =
          new KafkaProducer<>(
              Map.of(
                  "bootstrap.servers",
                  "127.0.0.1:" + mute.getLocalPort(),
                  "max.block.ms",
                  0,
                  "enable.idempotence",
                  false),
              new StringSerializer(),
              new StringSerializer());
      sendOnce(producer);
      System.out.println(new Resender(producer).run());
      if (args.length > 0) {
        CompletableFuture<RecordMetadata> sent = producer.sendFuture(RECORD);
        System.out.println("sendFuture: " + Await.failure(sent).getClass().getName());
      }
      producer.close(Duration.ZERO);
    }
  }

  private static void sendOnce(KafkaProducer<String, String> producer) {
    CompletableFuture<String> heard = new CompletableFuture<>();
    producer.send(
        RECORD,
        (metadata, error) ->
            heard.complete(error.getClass().getSimpleName() + ", sends on the stack: " + sends()));
    System.out.println(Await.value(heard));
  }

  private static long sends() {
    return StackWalker.getInstance()
        .walk(frames -> frames.filter(frame -> frame.getMethodName().equals("doSend")).count());
  }

  /** Sends again from the callback, as retrying code does. */
  private static final class Resender implements Callback {
    private static final int ATTEMPTS = 5000;

    private final KafkaProducer<String, String> producer;
    private final AtomicInteger failures = new AtomicInteger();
    private final CompletableFuture<String> end = new CompletableFuture<>();

    Resender(KafkaProducer<String, String> producer) {
      this.producer = producer;
    }

    String run() {
      try {
        producer.send(RECORD, this);
      } catch (StackOverflowError e) {
        return "retries overflowed the stack";
      }
      return Await.value(end);
    }

    @Override
    public void onCompletion(RecordMetadata metadata, Exception error) {
      if (failures.incrementAndGet() < ATTEMPTS) {
        producer.send(RECORD, this);
      } else {
        end.complete("retries ended after " + failures);
      }
    }
  }
}
