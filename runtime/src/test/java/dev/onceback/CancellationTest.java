package dev.onceback;

import static dev.onceback.Events.T;
import static dev.onceback.Events.eventsOf;
import static dev.onceback.Events.raise;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(20)
class CancellationTest {
  private final CompletableFuture<Integer> work = new CompletableFuture<>();

  @Test
  void everyActionRunsEvenIfOneThrowsOrComesLate() {
    assertThat(
            eventsOf(
                    events -> {
                      AtomicReference<Callback<Object>> done = new AtomicReference<>();
                      CompletableFuture<Object> future = Futures.from(done::set);
                      Callbacks.onCancel(done.get(), () -> raise(T));
                      Callbacks.onCancel(
                          Callbacks.once(Callbacks.nextTick(done.get())), () -> events.add("stop"));
                      future.cancel(true);
                      future.cancel(true);
                      Callbacks.onCancel(done.get(), () -> events.add("late"));
                    })
                .split(" "))
        .containsExactlyInAnyOrder("uncaught(T)", "stop", "late", "|");
  }

  @Test
  void workThatHasEndedIsNotStopped() {
    assertThat(
            eventsOf(events ->
                Futures.from(
                        done -> {
                          Callbacks.onCancel(done, () -> events.add("stop"));
                          done.complete(null, 1);
                        })
                    .cancel(true)))
        .isEqualTo("|");
  }

  @Test
  void aResultAfterCancellationIsClosedAndIsNoFinding() {
    assertThat(
            eventsOf(events -> {
              Task<AutoCloseable> task =
                  done -> Loop.nextTick(() -> done.complete(null, () -> events.add("closed")));
              task.apply().cancel(true);
            }))
        .isEqualTo("| closed");
  }

  @Test
  void aTaskCancelledBeforeItsTickNeverStarts() {
    assertThat(eventsOf(events -> Futures.asyncDone(done -> events.add("fn")).cancel(true)))
        .isEqualTo("|");
  }

  @Test
  void itReachesAStageBehindAsyncSettle() throws Exception {
    CompletableFuture<Outcome<Integer>> settled =
        Loop.call(
            () -> Futures.from(done -> Callbacks.asyncSettle(Task.ofStage(() -> work), done)));
    settled.cancel(true);
    assertThat(work).isCancelled();
  }

  @Test
  void itReachesAnAwaitedArgumentAndTheCallNeverStarts() {
    assertThat(
            eventsOf(events -> {
              Task1<Integer, Object> task = (argument, done) -> events.add("fn");
              task.bindAwaited(work).apply().cancel(true);
              CompletableFuture<Integer> unstoppable = new CompletableFuture<>();
              task.bindAwaited(unstoppable.minimalCompletionStage()).apply().cancel(true);
              unstoppable.complete(1);
            }))
        .isEqualTo("|");
    assertThat(work).isCancelled();
  }

  @Test
  void itReachesEveryStageOfAllThatAllowsIt() {
    CompletableFuture<Integer> other = new CompletableFuture<>();
    Futures.all(List.of(new CompletableFuture<Integer>().minimalCompletionStage(), work))
        .cancel(true);
    Futures.allSettled(List.of(other)).cancel(true);
    assertThat(work).isCancelled();
    assertThat(other).isCancelled();
  }

  @Test
  void itStopsASeriesAtItsCurrentStep() {
    List<Integer> started = new ArrayList<>();
    Futures.mapSeries(
            List.of(1, 2, 3),
            item -> {
              started.add(item);
              return item == 1 ? completedFuture(1) : work;
            })
        .cancel(true);
    assertThat(work).isCancelled();
    assertThat(started).containsExactly(1, 2);
  }

  @Test
  void aDelayOfAnyLengthCanBeCancelled() {
    assertThat(Futures.delay(Duration.ofSeconds(Long.MAX_VALUE)).cancel(true)).isTrue();
  }
}
