package dev.onceback;

import static dev.onceback.Events.E;
import static dev.onceback.Events.T;
import static dev.onceback.Events.U;
import static dev.onceback.Events.eventsOf;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

/** The cases in which util.callbackify, bluebird and async-done turn a promise into a callback. */
class CallbackifyTest {
  private static void expect(Callable<CompletionStage<Object>> function, String order) {
    assertThat(eventsOf(events -> Callbacks.callbackify(function).run(events.callback())))
        .isEqualTo(order);
    assertThat(eventsOf(events -> Callbacks.asyncDone(Task.ofStage(function), events.callback())))
        .isEqualTo(order);
  }

  @Test
  void aCompletedStageCallsBackOnTheNextTick() {
    expect(() -> completedFuture(1), "| cb(null,1)");
  }

  @Test
  void aNullResultIsASuccess() {
    expect(() -> completedFuture(null), "| cb(null,null)");
  }

  @Test
  void aFailureKeepsItsIdentity() {
    expect(() -> failedFuture(E), "| cb(E,null)");
  }

  @Test
  void aDependentStagesWrapperIsRemoved() {
    expect(() -> failedFuture(E).thenApply(value -> value), "| cb(E,null)");
  }

  @Test
  void aWrapperAroundNullIsStillAFailure() {
    expect(() -> failedFuture(new CompletionException(null)), "| cb(CompletionException,null)");
  }

  @Test
  void aThrowFailsTheCallback() {
    expect(
        () -> {
          throw T;
        },
        "| cb(T,null)");
  }

  @Test
  void aNullStageFailsTheCallback() {
    expect(() -> null, "| cb(NullPointerException,null)");
  }

  @Test
  void aMinimalStageWillDo() {
    expect(() -> CompletableFuture.completedStage(1), "| cb(null,1)");
  }

  @Test
  void aStageThatSettlesTwiceCallsBackOnce() {
    assertThat(
            eventsOf(events ->
                Callbacks.callbackify(Events::stageThatSettlesTwice).run(events.callback())))
        .isEqualTo("[called-twice] | cb(null,1)");
  }

  @Test
  void aCallbacksThrowIsUncaught() {
    assertThat(
            eventsOf(events ->
                Callbacks.callbackify(() -> completedFuture(1))
                    .run((error, value) -> {
                      events.add("cb");
                      throw U;
                    })))
        .isEqualTo("| cb uncaught(U)");
  }

  @Test
  void aCallbacksThrowIsNotSwallowedByAStageThatCompletesLater() {
    assertThat(
            eventsOf(events ->
                Callbacks.callbackify(() -> Futures.asyncDone(Task.of(() -> 1)))
                    .run((error, value) -> {
                      events.add("cb");
                      throw U;
                    })))
        .isEqualTo("| cb uncaught(U)");
  }

  @Test
  void aNullCallbackIsRefusedBeforeTheFunctionRuns() {
    assertThat(
            eventsOf(events ->
                Callbacks.callbackify(
                        () -> {
                          events.add("fn");
                          return completedFuture(1);
                        })
                    .run(null)))
        .isEqualTo("caught(NullPointerException)");
  }

  @Test
  void argumentsArePassedOn() {
    assertThat(
            eventsOf(events -> {
              Callbacks.callbackify((Integer a) -> completedFuture(-a)).run(1, events.callback());
              Callbacks.callbackify((Integer a, Integer b) -> completedFuture(a - b))
                  .run(5, 2, events.callback());
            }))
        .isEqualTo("| cb(null,-1) cb(null,3)");
  }
}
