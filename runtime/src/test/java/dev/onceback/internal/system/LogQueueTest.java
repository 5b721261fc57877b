package dev.onceback.internal.system;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class LogQueueTest {
  private static final long LONG = SECONDS.toNanos(30);

  private final List<String> written = new CopyOnWriteArrayList<>();

  private record Line(int length, long delayMillis, Runnable write) implements LogQueue.Message {
    @Override
    public void run() {
      write.run();
    }
  }

  private Line line(String text) {
    return new Line(text.length(), 0, () -> written.add(text));
  }

  @Test
  void aBlockedStreamCostsMessagesAndNeverHoldsUpTheirSender() {
    LogQueue queue = new LogQueue(10);
    Semaphore stream = new Semaphore(0);

    queue.add(new Line(4, 0, stream::acquireUninterruptibly));
    for (String text : List.of("one", "two", "three", "four")) {
      queue.add(line(text));
    }

    assertThat(queue.flush(0)).isFalse();
    assertThat(queue.dropped()).isEqualTo(2);
    stream.release();
    assertThat(queue.flush(LONG)).isTrue();
    assertThat(written).containsExactly("one", "two");
  }

  @Test
  void theWriterOutlivesABrokenStream() {
    LogQueue queue = new LogQueue(100);

    queue.add(
        new Line(
            1,
            0,
            () -> {
              throw new LinkageError("The logger is gone.");
            }));
    queue.add(line("next"));

    assertThat(queue.flush(LONG)).isTrue();
    assertThat(written).containsExactly("next");
  }

  @Test
  void aFlushEndsADelayAndKeepsAnInterrupt() {
    LogQueue queue = new LogQueue(100);
    queue.add(new Line(1, 3_600_000, () -> written.add("late")));

    Thread.currentThread().interrupt();
    boolean flushed = queue.flush(LONG);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(flushed).isTrue();
    assertThat(written).containsExactly("late");
  }
}
