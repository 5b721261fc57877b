package dev.onceback;

import static dev.onceback.Events.E;
import static dev.onceback.Events.T;
import static dev.onceback.Events.errorOf;
import static dev.onceback.Events.eventsOf;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(20)
class CombinatorsTest {
  private final CompletableFuture<Integer> first = new CompletableFuture<>();
  private final CompletableFuture<Integer> second = new CompletableFuture<>();

  @Test
  void allKeepsTheOrderOfItsStages() {
    CompletableFuture<List<Integer>> all = Futures.all(List.of(first, second));
    second.complete(null);
    assertThat(all).isNotDone();
    first.complete(1);
    assertThat(all.join()).containsExactly(1, null);
  }

  @Test
  void allKeepsTheOrderOfAMap() {
    Map<String, CompletableFuture<Integer>> stages = new LinkedHashMap<>();
    stages.put("z", first);
    stages.put("a", second);
    CompletableFuture<Map<String, Integer>> all = Futures.all(stages);
    second.complete(2);
    first.complete(1);
    assertThat(all.join()).containsExactly(entry("z", 1), entry("a", 2));
  }

  @Test
  void nothingToWaitForSucceedsAtOnce() {
    assertThat(Futures.all(List.of())).isCompletedWithValue(List.of());
    assertThat(Futures.all(Map.of())).isCompletedWithValue(Map.of());
    assertThat(Futures.allSettled(List.of())).isCompletedWithValue(List.of());
    assertThat(Futures.mapSeries(List.of(), item -> first)).isCompletedWithValue(List.of());
  }

  @Test
  void allFailsFastAndLeavesTheOthersRunning() throws Exception {
    CompletableFuture<List<Integer>> all = Futures.all(List.of(first, second.thenApply(n -> n)));
    second.completeExceptionally(E);
    assertThat(errorOf(all)).isSameAs(E);
    assertThat(first).isNotDone();
  }

  @Test
  void aStageThatSettlesTwiceCountsOnce() {
    assertThat(Futures.all(List.of(Events.stageThatSettlesTwice(), first))).isNotDone();
    assertThat(Futures.mapSeries(List.of(0), item -> Events.stageThatSettlesTwice()))
        .isCompletedWithValue(List.of(1));
  }

  @Test
  void allSettledWaitsForEveryOutcome() {
    CompletableFuture<List<Outcome<Integer>>> all = Futures.allSettled(List.of(first, second));
    first.completeExceptionally(E);
    assertThat(all).isNotDone();
    second.complete(2);
    assertThat(all.join()).containsExactly(new Outcome.Failure<>(E), new Outcome.Success<>(2));
  }

  @Test
  void mapSeriesTakesOneStepAtATimeAndStopsAtAFailure() throws Exception {
    List<Integer> started = new ArrayList<>();
    CompletableFuture<List<Integer>> series =
        Futures.mapSeries(
            List.of(1, 2, 3),
            item -> {
              started.add(item);
              return item == 1 ? first : second;
            });
    assertThat(started).containsExactly(1);
    first.complete(1);
    second.completeExceptionally(E);
    assertThat(errorOf(series)).isSameAs(E);
    assertThat(started).containsExactly(1, 2);
  }

  @Test
  void mapSeriesFailsWhenAStepThrowsOrGivesNull() throws Exception {
    assertThat(
            errorOf(
                Futures.mapSeries(
                    List.of(1),
                    item -> {
                      throw T;
                    })))
        .isSameAs(T);
    assertThat(errorOf(Futures.mapSeries(List.of(1), item -> null)))
        .hasMessageContaining("step returned null");
  }

  @Test
  void mapSeriesRunsInConstantStack() {
    List<Integer> items = IntStream.range(0, 200_000).boxed().toList();
    assertThat(Futures.mapSeries(items, CompletableFuture::completedFuture).join())
        .isEqualTo(items);
  }

  @Test
  void mapSeriesKeepsItsOrderWhenStepsEndOnOtherThreads() throws Exception {
    List<Integer> items = IntStream.range(0, 5_000).boxed().toList();
    assertThat(
            Futures.mapSeries(
                    items, item -> CompletableFuture.supplyAsync(() -> item, Loop::nextTick))
                .get())
        .isEqualTo(items);
  }

  @Test
  void delayLastsAtLeastItsDurationAndEndsOnATickThread() throws Exception {
    long start = System.nanoTime();
    Futures.await(Futures.delay(Duration.ofMillis(30)));
    assertThat(Duration.ofNanos(System.nanoTime() - start))
        .isGreaterThanOrEqualTo(Duration.ofMillis(30));

    CompletableFuture<String> thread = new CompletableFuture<>();
    while (!thread.isDone()) { // Until the listener is attached before the delay ends.
      CountDownLatch heard = new CountDownLatch(1);
      Thread tester = Thread.currentThread();
      Stages.observe(
          Futures.delay(Duration.ofMillis(10)),
          (error, value) -> {
            if (!Thread.currentThread().equals(tester)) {
              thread.complete(Thread.currentThread().getName());
            }
            heard.countDown();
          });
      heard.await();
    }
    assertThat(thread.get()).startsWith("onceback-tick-");
  }

  @Test
  void awaitThrowsTheOriginalException() {
    Error error = new OutOfMemoryError("pretended");
    assertThatThrownBy(() -> Futures.await(failedFuture(E).thenApply(value -> value))).isSameAs(E);
    assertThatThrownBy(() -> Futures.await(failedFuture(error))).isSameAs(error);
    first.cancel(true);
    assertThatThrownBy(() -> Futures.await(first)).isInstanceOf(CancellationException.class);
  }

  @Test
  void awaitRunsOnlyTheTicksItMustInsideALoop() {
    assertThat(
            eventsOf(events -> {
              Loop.nextTick(() -> events.add("before"));
              Loop.nextTick(() -> first.complete(1));
              Loop.nextTick(() -> events.add("after"));
              events.add("got " + Futures.await(first));
            }))
        .isEqualTo("before got 1 | after");
  }

  @Test
  void awaitOnATickThreadDoesNotBlockItsOwnTicks() throws Exception {
    Task<Integer> outer = Task.of(() -> Futures.await(Futures.asyncDone(Task.of(() -> 1))));
    assertThat(Futures.asyncDone(outer).get()).isEqualTo(1);
  }

  @Test
  void awaitCanBeInterrupted() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Futures.await(first)).isInstanceOf(InterruptedException.class);
    assertThat(first).isNotDone();
  }
}
