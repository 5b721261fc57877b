package dev.onceback;

import static dev.onceback.Events.E;
import static dev.onceback.Events.T;
import static dev.onceback.Events.eventsOf;
import static dev.onceback.Events.raise;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** The cases in which util.promisify, pify, thenify, RSVP and bluebird make a promise. */
class PromisifyTest {
  interface Pair {
    void done(Throwable error, Integer first, Integer second);
  }

  interface Bare {
    void done(Throwable error);
  }

  interface Split {
    void success(Integer value);

    void failure(Throwable error);
  }

  private static String promised(Task<Object> task) {
    return eventsOf(events -> events.watch(Futures.from(task)));
  }

  private static Task1<Object, Object> function(Events events) {
    return (argument, done) -> {
      events.add("fn(" + (argument instanceof Future ? "<future>" : argument) + ")");
      done.complete(null, 1);
    };
  }

  @Test
  void aSynchronousSuccessResolves() {
    assertThat(promised(done -> done.complete(null, 1))).isEqualTo("| ok(1)");
  }

  @Test
  void theFirstOfTwoCompletionsWins() {
    assertThat(
            promised(done -> {
              done.complete(null, 1);
              done.complete(null, 2);
            }))
        .isEqualTo("[called-twice] | ok(1)");
  }

  @Test
  void anErrorAfterASuccessIsReported() {
    assertThat(
            promised(done -> {
              done.complete(null, 1);
              done.complete(E, null);
            }))
        .isEqualTo("[called-twice] | ok(1)");
  }

  @Test
  void aThrowAfterTheCompletionIsReported() {
    assertThat(
            promised(done -> {
              done.complete(null, 1);
              throw T;
            }))
        .isEqualTo("[threw-and-called] | ok(1)");
  }

  @Test
  void aThrowBeatsALaterCompletion() {
    assertThat(
            promised(done -> {
              Loop.nextTick(() -> done.complete(null, 1));
              throw T;
            }))
        .isEqualTo("| [threw-and-called] rej(T)");
  }

  @Test
  void aCheckedThrowRejects() {
    assertThat(
            promised(done -> {
              throw E;
            }))
        .isEqualTo("| rej(E)");
  }

  @Test
  void aThrowOnALaterTickIsUncaught() {
    assertThat(promised(done -> Loop.nextTick(() -> raise(T)))).isEqualTo("| uncaught(T)");
  }

  @Test
  void throwingNullRejects() {
    assertThat(promised(done -> raise(null))).isEqualTo("| rej(NullPointerException)");
  }

  @Test
  void aNullFailureRejects() {
    assertThat(promised(done -> Callbacks.adapt(Split.class, done).failure(null)))
        .isEqualTo("| rej(NullPointerException)");
  }

  @Test
  void theVeryErrorBeatsAValueGivenWithIt() {
    assertThat(promised(done -> done.complete(E, 1))).isEqualTo("| rej(E)");
  }

  @Test
  void noValueResolvesWithNull() {
    assertThat(promised(done -> Callbacks.adapt(Bare.class, done).done(null)))
        .isEqualTo("| ok(null)");
  }

  @Test
  void ofTwoValuesTheFirstIsTheDefault() {
    assertThat(promised(done -> Callbacks.adapt(Pair.class, done).done(null, 1, 2)))
        .isEqualTo("| ok(1)");
  }

  @Test
  void allOfTwoValuesIsAList() {
    assertThat(promised(done -> Callbacks.adapt(Pair.class, Values.all(), done).done(null, 1, 2)))
        .isEqualTo("| ok([1, 2])");
  }

  @Test
  void allOfOneValueIsAList() {
    assertThat(promised(done -> Callbacks.adapt(Split.class, Values.all(), done).success(1)))
        .isEqualTo("| ok([1])");
  }

  @Test
  void allOfNoValuesIsAList() {
    assertThat(promised(done -> Callbacks.adapt(Bare.class, Values.all(), done).done(null)))
        .isEqualTo("| ok([])");
  }

  @Test
  void aFailureWithSeveralValuesIsTheErrorAlone() {
    assertThat(promised(done -> Callbacks.adapt(Pair.class, Values.all(), done).done(E, 1, 2)))
        .isEqualTo("| rej(E)");
  }

  @Test
  void aFutureAsAnArgumentIsPassedAsItIs() {
    assertThat(eventsOf(events -> events.watch(function(events).apply(completedFuture(7)))))
        .isEqualTo("fn(<future>) | ok(1)");
  }

  @Test
  void aFailedFutureAsAnArgumentIsPassedAsItIs() {
    assertThat(eventsOf(events -> events.watch(function(events).apply(failedFuture(E)))))
        .isEqualTo("fn(<future>) | ok(1)");
  }

  @Test
  void anArgumentIsAwaitedOnRequest() {
    assertThat(
            eventsOf(events ->
                events.watch(
                    function(events).bindAwaited(Futures.asyncDone(Task.of(() -> 7))).apply())))
        .isEqualTo("| fn(7) ok(1)");
  }

  @Test
  void anAwaitedArgumentThatFailsSkipsTheCall() {
    assertThat(
            eventsOf(events -> events.watch(function(events).bindAwaited(failedFuture(E)).apply())))
        .isEqualTo("| rej(E)");
  }

  @Test
  void aFutureAsAValueIsNotFlattened() {
    assertThat(promised(done -> done.complete(null, completedFuture(7))))
        .isEqualTo("| ok(<future>)");
  }

  @Test
  void aReturnedValueIsNoCompletion() {
    assertThat(eventsOf(events -> events.watch(Futures.from(PromisifyTest::returnsAValue))))
        .isEqualTo("|");
  }

  @Test
  @SuppressWarnings("FutureReturnValueIgnored")
  void aReturnedFutureIsNoCompletion() {
    assertThat(eventsOf(events -> events.watch(Futures.from(PromisifyTest::returnsAFuture))))
        .isEqualTo("|");
  }

  @Test
  void aFailureThatNobodyHandlesIsSilent() {
    assertThat(
            eventsOf(events -> assertThat(Futures.from(done -> done.complete(E, null))).isDone()))
        .isEqualTo("|");
  }

  @Test
  void aSynchronousFunctionResolves() {
    assertThat(promised(Task.of(() -> 1))).isEqualTo("| ok(1)");
  }

  @Test
  void aSynchronousFunctionThatThrowsRejects() {
    assertThat(
            promised(
                Task.of(() -> {
                  throw E;
                })))
        .isEqualTo("| rej(E)");
  }

  private static int returnsAValue(Callback<Object> unused) {
    return 5;
  }

  private static CompletableFuture<Integer> returnsAFuture(Callback<Object> unused) {
    return completedFuture(5);
  }

  @Test
  @SuppressWarnings("JUnitMethodInvoked") // The same scenes, past the calls that are traced.
  void repeatsAreStillReportedOnceCallsAreNoLongerTraced() {
    for (int i = 0; i < 100; i++) {
      theFirstOfTwoCompletionsWins();
      aThrowAfterTheCompletionIsReported();
      aThrowBeatsALaterCompletion();
    }
  }
}
