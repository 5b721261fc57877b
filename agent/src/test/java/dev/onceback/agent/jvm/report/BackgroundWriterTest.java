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

  private final AtomicInteger turns = new AtomicInteger();
  private final Semaphore disk = new Semaphore(0);

  @Test
  void worksOnADaemonThreadThatEndsWhenIdleAndComesBack() throws Exception {
    CompletableFuture<Thread> first = new CompletableFuture<>();
    BackgroundWriter scribe =
        new BackgroundWriter(
            () -> {
              first.complete(Thread.currentThread());
              turns.incrementAndGet();
            });

    scribe.eventually();
    Thread thread = first.get(1, MINUTES);
    assertThat(thread.isDaemon()).isTrue();
    await().until(() -> !thread.isAlive());
    scribe.now(FOREVER);

    assertThat(turns).hasValue(2);
  }

  @Test
  void requestsDuringATurnShareOneMore() {
    BackgroundWriter scribe = new BackgroundWriter(this::writeToSlowDisk);
    scribe.soon();
    await().until(disk::hasQueuedThreads);

    for (int i = 0; i < 1_000_000; i++) {
      scribe.eventually();
      scribe.soon();
    }
    disk.release(1000);
    await().until(() -> turns.get() >= 2);
    scribe.now(FOREVER);

    assertThat(turns).hasValue(3);
  }

  @Test
  void aStuckDiskHoldsAWaiterOnlySoLongAndKeepsItsInterrupt() {
    BackgroundWriter scribe = new BackgroundWriter(this::writeToSlowDisk);

    Thread.currentThread().interrupt();
    scribe.now(MILLISECONDS.toNanos(20));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(turns).hasValue(0);
    disk.release();
  }

  private void writeToSlowDisk() {
    disk.acquireUninterruptibly();
    turns.incrementAndGet();
  }
}
