package dev.onceback;

import static dev.onceback.Events.E;
import static dev.onceback.Events.T;
import static dev.onceback.Events.eventsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Where and when callbacks run, inside a loop and outside one. */
@Timeout(20)
class ThreadingTest {
  private final CompletableFuture<Thread> ranOn = new CompletableFuture<>();
  private final Callback<Object> noteThread =
      (error, value) -> ranOn.complete(Thread.currentThread());

  @Test
  void outsideALoopNextTickLeavesTheCreatingThread() throws Exception {
    Callbacks.nextTick(noteThread).complete(null, 1);
    assertThat(ranOn.get().getName()).startsWith("onceback-tick-");
  }

  @Test
  void nextTickDoesNotMoveACompletionFromAnotherThread() throws Exception {
    Callback<Object> callback = Callbacks.nextTick(noteThread);
    Thread other = new Thread(() -> callback.complete(null, 1));
    other.start();
    assertThat(ranOn.get()).isSameAs(other);
  }

  @Test
  void outsideALoopTryCatchHoldsTheCallbackUntilTheTaskReturns() throws Exception {
    AtomicBoolean ranEarly = new AtomicBoolean();
    Callbacks.tryCatch(
        done -> {
          done.complete(null, 1);
          // Ticks start in order, so a callback that had been released would have run by now.
          Futures.asyncDone(Task.of(() -> 0)).get();
          ranEarly.set(ranOn.isDone());
        },
        noteThread);
    assertThat(ranEarly).isFalse();
    assertThat(ranOn.get().getName()).startsWith("onceback-tick-");
  }

  @Test
  void ofRacingCompletionsExactlyOneArrives() {
    AtomicIntegerArray arrivals = new AtomicIntegerArray(2_000);
    List<Callback<Object>> callbacks =
        IntStream.range(0, arrivals.length())
            .mapToObj(i -> Callbacks.<Object>once((error, value) -> arrivals.incrementAndGet(i)))
            .toList();
    Runnable completeAll = () -> callbacks.forEach(callback -> callback.complete(null, 1));
    String events =
        eventsOf(unused -> {
          Thread rival = new Thread(completeAll);
          rival.start();
          completeAll.run();
          rival.join();
        });
    assertThat(IntStream.range(0, arrivals.length()).map(arrivals::get)).containsOnly(1);
    assertThat(events).isEqualTo("[called-twice] ".repeat(arrivals.length()) + "|");
  }

  @Test
  void aLongChainOfSynchronousCompletionsRunsInConstantStack() {
    AtomicInteger left = new AtomicInteger(1_000_000);
    Task<Integer> step = done -> done.complete(null, left.decrementAndGet());
    Loop.run(() ->
        step.run(
            new Callback<>() {
              @Override
              public void complete(Throwable error, Integer remaining) {
                if (remaining > 0) {
                  step.run(this);
                }
              }
            }));
    assertThat(left).hasValue(0);
  }

  @Test
  void aLoopRunsItsTicksInOrderPastOneThatThrows() {
    assertThat(
            eventsOf(events -> {
              Loop.nextTick(() -> {
                Loop.nextTick(() -> events.add("third"));
                throw T;
              });
              Loop.nextTick(() -> events.add("second"));
            }))
        .isEqualTo("| uncaught(T) second third");
  }

  @Test
  void callThrowsItsTasksExceptionOnceTheTicksHaveRun() {
    assertThatThrownBy(() ->
            Loop.call(() -> {
              Loop.nextTick(() -> noteThread.complete(null, null));
              throw E;
            }))
        .isSameAs(E);
    assertThat(ranOn).isCompletedWithValue(Thread.currentThread());
  }

  @Test
  void aTaskThatIsInterruptedKeepsTheThreadsFlag() {
    CompletableFuture<Object> future =
        Futures.from(done -> {
          throw new InterruptedException();
        });
    assertThat(Thread.interrupted()).isTrue();
    assertThat(future).isCompletedExceptionally();
  }
}
