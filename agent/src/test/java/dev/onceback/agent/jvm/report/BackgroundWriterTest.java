package dev.onceback.agent.jvm.report;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BackgroundWriterTest {
  private static final long FOREVER = MINUTES.toNanos(1);

  private final AtomicInteger writes = new AtomicInteger();
  private final Semaphore disk = new Semaphore(0);

  @Test
  void worksOnADaemonThreadThatEndsWhenIdleAndComesBack() throws Exception {
    CompletableFuture<Thread> first = new CompletableFuture<>();
    BackgroundWriter writer =
        new BackgroundWriter(() -> {
          first.complete(Thread.currentThread());
          writes.incrementAndGet();
        });

    writer.eventually();
    Thread thread = first.get(1, MINUTES);
    assertThat(thread.isDaemon()).isTrue();
    await().until(() -> !thread.isAlive());
    writer.now(FOREVER);

    assertThat(writes).hasValue(2);
  }

  @Test
  void requestsDuringAWriteShareOneMore() {
    BackgroundWriter writer = new BackgroundWriter(this::writeToSlowDisk);
    writer.soon();
    await().until(disk::hasQueuedThreads);

    for (int i = 0; i < 1_000_000; i++) {
      writer.eventually();
      writer.soon();
    }
    disk.release(1000);
    await().until(() -> writes.get() >= 2);
    writer.now(FOREVER);

    assertThat(writes).hasValue(3);
  }

  @Test
  void aStuckDiskHoldsAWaiterOnlySoLongAndKeepsItsInterrupt() {
    BackgroundWriter writer = new BackgroundWriter(this::writeToSlowDisk);

    Thread.currentThread().interrupt();
    writer.now(MILLISECONDS.toNanos(20));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(writes).hasValue(0);
    disk.release();
  }

  private void writeToSlowDisk() {
    disk.acquireUninterruptibly();
    writes.incrementAndGet();
  }
}
