package dev.onceback;

import static dev.onceback.Events.E;
import static dev.onceback.Events.T;
import static dev.onceback.Events.U;
import static dev.onceback.Events.eventsOf;
import static dev.onceback.Events.raise;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * The cases of once, once.strict, dezalgo, async-done, async-settle and try-catch-core. Each test
 * expects one order of events from each guard, in that order.
 */
class GuardsTest {
  private interface Runner {
    void run(Task<Object> task, Callback<Object> callback) throws Throwable;
  }

  private static final List<Map.Entry<String, Runner>> GUARDS =
      List.of(
          Map.entry("once", (task, callback) -> task.start(Callbacks.once(callback))),
          Map.entry("onceStrict", (task, callback) -> task.start(Callbacks.onceStrict(callback))),
          Map.entry("nextTick", (task, callback) -> task.start(Callbacks.nextTick(callback))),
          Map.entry("asyncDone", Callbacks::asyncDone),
          Map.entry("asyncSettle", Callbacks::asyncSettle),
          Map.entry("tryCatch", Callbacks::tryCatch));

  /**
   * Repeats each case, since only a site's first calls are traced and the rest take a fast path.
   */
  private static Stream<DynamicTest> expect(
      Function<Events, Task<Object>> task,
      Function<Events, Callback<Object>> callback,
      String... orders) {
    return IntStream.range(0, GUARDS.size())
        .mapToObj(i ->
            dynamicTest(
                GUARDS.get(i).getKey(),
                () -> {
                  Runner guard = GUARDS.get(i).getValue();
                  for (int call = 0; call < 40; call++) {
                    assertThat(
                            eventsOf(
                                events -> guard.run(task.apply(events), callback.apply(events))))
                        .isEqualTo(orders[i]);
                  }
                }));
  }

  private static Callback<Object> throwing(Events events) {
    return (error, value) -> {
      events.callback().complete(error, value);
      throw U;
    };
  }

  @TestFactory
  Stream<DynamicTest> aSynchronousSuccess() {
    return expect(
        events ->
            done -> {
              events.add("fn");
              done.complete(null, 1);
            },
        Events::callback,
        "fn cb(null,1) |",
        "fn cb(null,1) |",
        "fn | cb(null,1)",
        "| fn cb(null,1)",
        "| fn cb(null,success:1)",
        "fn | cb(null,1)");
  }

  @TestFactory
  Stream<DynamicTest> aLaterSuccess() {
    return expect(
        events ->
            done ->
                Loop.nextTick(() -> {
                  done.complete(null, 1);
                  events.add("after");
                }),
        Events::callback,
        "| cb(null,1) after",
        "| cb(null,1) after",
        "| after cb(null,1)",
        "| cb(null,1) after",
        "| cb(null,success:1) after",
        "| cb(null,1) after");
  }

  @TestFactory
  Stream<DynamicTest> twoCompletions() {
    return expect(
        events ->
            done -> {
              done.complete(null, 1);
              done.complete(null, 2);
            },
        Events::callback,
        "cb(null,1) [called-twice] |",
        "cb(null,1) [called-twice] caught(RepeatedCompletionException)",
        "| cb(null,1) cb(null,2)",
        "| cb(null,1) [called-twice]",
        "| cb(null,success:1) [called-twice]",
        "[called-twice] | cb(null,1)");
  }

  @TestFactory
  Stream<DynamicTest> twoLaterCompletions() {
    return expect(
        events ->
            done ->
                Loop.nextTick(() -> {
                  done.complete(null, 1);
                  done.complete(null, 2);
                }),
        Events::callback,
        "| cb(null,1) [called-twice]",
        "| cb(null,1) [called-twice] uncaught(RepeatedCompletionException)",
        "| cb(null,1) cb(null,2)",
        "| cb(null,1) [called-twice]",
        "| cb(null,success:1) [called-twice]",
        "| cb(null,1) [called-twice]");
  }

  @TestFactory
  Stream<DynamicTest> aThrow() {
    return expect(
        events -> done -> raise(T),
        Events::callback,
        "caught(T)",
        "caught(T)",
        "caught(T)",
        "| cb(T,null)",
        "| cb(null,error:T)",
        "| cb(T,null)");
  }

  @TestFactory
  Stream<DynamicTest> aCompletionThenAThrow() {
    return expect(
        events ->
            done -> {
              done.complete(null, 1);
              throw T;
            },
        Events::callback,
        "cb(null,1) caught(T)",
        "cb(null,1) caught(T)",
        "caught(T) cb(null,1)",
        "| cb(null,1) [threw-and-called]",
        "| cb(null,success:1) [threw-and-called]",
        "[threw-and-called] | cb(null,1)");
  }

  @TestFactory
  Stream<DynamicTest> aThrowThenALaterCompletion() {
    return expect(
        events ->
            done -> {
              Loop.nextTick(() -> done.complete(null, 1));
              throw T;
            },
        Events::callback,
        "caught(T) cb(null,1)",
        "caught(T) cb(null,1)",
        "caught(T) cb(null,1)",
        "| cb(T,null) [threw-and-called]",
        "| cb(null,error:T) [threw-and-called]",
        "| [threw-and-called] cb(T,null)");
  }

  @TestFactory
  Stream<DynamicTest> aThrowOnALaterTick() {
    return expect(
        events -> done -> Loop.nextTick(() -> Loop.nextTick(() -> raise(T))),
        Events::callback,
        "| uncaught(T)",
        "| uncaught(T)",
        "| uncaught(T)",
        "| cb(T,null)",
        "| cb(null,error:T)",
        "| uncaught(T)");
  }

  @TestFactory
  Stream<DynamicTest> throwingNull() {
    return expect(
        events -> done -> raise(null),
        Events::callback,
        "caught(NullPointerException)",
        "caught(NullPointerException)",
        "caught(NullPointerException)",
        "| cb(NullPointerException,null)",
        "| cb(null,error:NullPointerException)",
        "| cb(NullPointerException,null)");
  }

  @TestFactory
  Stream<DynamicTest> aCallbackThatThrows() {
    return expect(
        events ->
            done -> {
              done.complete(null, 1);
              events.add("after");
            },
        GuardsTest::throwing,
        "cb(null,1) caught(U)",
        "cb(null,1) caught(U)",
        "after | cb(null,1) uncaught(U)",
        "| cb(null,1) after uncaught(U)",
        "| cb(null,success:1) after uncaught(U)",
        "after | cb(null,1) uncaught(U)");
  }

  @TestFactory
  Stream<DynamicTest> aCallbackThatThrowsLater() {
    return expect(
        events ->
            done ->
                Loop.nextTick(() -> {
                  done.complete(null, 1);
                  events.add("after");
                }),
        GuardsTest::throwing,
        "| cb(null,1) uncaught(U)",
        "| cb(null,1) uncaught(U)",
        "| after cb(null,1) uncaught(U)",
        "| cb(null,1) after uncaught(U)",
        "| cb(null,success:1) after uncaught(U)",
        "| cb(null,1) uncaught(U)");
  }

  @TestFactory
  Stream<DynamicTest> aCallbacksThrowThatIsReportedBackToIt() {
    return expect(
        events ->
            done -> {
              try {
                done.complete(null, 1);
              } catch (IllegalStateException thrown) {
                done.complete(thrown, null);
              }
            },
        GuardsTest::throwing,
        "cb(null,1) [callback-threw] |",
        "cb(null,1) [callback-threw] caught(RepeatedCompletionException)",
        "| cb(null,1) uncaught(U)",
        "| cb(null,1) uncaught(U)",
        "| cb(null,success:1) uncaught(U)",
        "| cb(null,1) uncaught(U)");
  }

  @TestFactory
  Stream<DynamicTest> anErrorWithAValue() {
    return expect(
        events -> done -> done.complete(E, 1),
        Events::callback,
        "cb(E,1) |",
        "cb(E,1) |",
        "| cb(E,1)",
        "| cb(E,1)",
        "| cb(null,error:E)",
        "| cb(E,1)");
  }

  @TestFactory
  Stream<DynamicTest> twoValues() {
    return expect(
        events ->
            done -> Callbacks.adapt(PromisifyTest.Pair.class, Values.all(), done).done(null, 1, 2),
        Events::callback,
        "cb(null,[1, 2]) |",
        "cb(null,[1, 2]) |",
        "| cb(null,[1, 2])",
        "| cb(null,[1, 2])",
        "| cb(null,success:[1, 2])",
        "| cb(null,[1, 2])");
  }

  @TestFactory
  Stream<DynamicTest> aNullFailure() {
    return expect(
        events -> done -> Callbacks.adapt(PromisifyTest.Split.class, done).failure(null),
        Events::callback,
        "cb(NullPointerException,null) |",
        "cb(NullPointerException,null) |",
        "| cb(NullPointerException,null)",
        "| cb(NullPointerException,null)",
        "| cb(null,error:NullPointerException)",
        "| cb(NullPointerException,null)");
  }

  @TestFactory
  Stream<DynamicTest> aStageAndALaterCompletion() {
    return expect(
        events ->
            done -> {
              Loop.nextTick(() -> done.complete(null, 1));
              Task.<Object>ofStage(() -> completedFuture(5)).start(done);
            },
        Events::callback,
        "cb(null,5) | [called-twice]",
        "cb(null,5) | [called-twice] uncaught(RepeatedCompletionException)",
        "| cb(null,5) cb(null,1)",
        "| cb(null,5) [called-twice]",
        "| cb(null,success:5) [called-twice]",
        "| [called-twice] cb(null,5)");
  }

  @TestFactory
  Stream<DynamicTest> noCompletion() {
    return expect(events -> done -> {}, Events::callback, "|", "|", "|", "|", "|", "|");
  }

  @TestFactory
  Stream<DynamicTest> aCompletionFromInsideTheCallback() {
    AtomicReference<Callback<Object>> pending = new AtomicReference<>();
    return expect(
        events ->
            done -> {
              pending.set(done);
              done.complete(null, 1);
            },
        events ->
            (error, value) -> {
              events.callback().complete(error, value);
              Callback<Object> done = pending.getAndSet(null);
              if (done != null) {
                done.complete(null, 2);
              }
            },
        "cb(null,1) [called-twice] |",
        "cb(null,1) [called-twice] caught(RepeatedCompletionException)",
        "| cb(null,1) cb(null,2)",
        "| cb(null,1) [called-twice]",
        "| cb(null,success:1) [called-twice]",
        "| cb(null,1) [called-twice]");
  }

  @TestFactory
  Stream<DynamicTest> aNullCallback() {
    String[] refused =
        Collections.nCopies(GUARDS.size(), "caught(NullPointerException)").toArray(String[]::new);
    return expect(events -> done -> events.add("fn"), events -> null, refused);
  }

  @Test
  void aThrowInATickOfTheCallbackIsNotTheTasks() {
    assertThat(
            eventsOf(events ->
                Callbacks.asyncDone(
                    Task.of(() -> 1), (error, value) -> Loop.nextTick(() -> raise(U)))))
        .isEqualTo("| uncaught(U)");
  }

  @Test
  void aThrowFromAnInnerTasksCallbackFailsTheOuterTask() {
    assertThat(
            eventsOf(events ->
                Callbacks.asyncDone(
                    done -> Callbacks.asyncDone(Task.of(() -> 1), throwing(events)),
                    events.callback())))
        .isEqualTo("| cb(null,1) cb(U,null)");
  }

  @Test
  void aThrowInATickAfterTheTaskCompletedIsReported() {
    assertThat(
            eventsOf(events ->
                Callbacks.asyncDone(
                    done -> {
                      Loop.nextTick(() -> raise(T));
                      done.complete(null, 1);
                    },
                    events.callback())))
        .isEqualTo("| cb(null,1) [threw-and-called]");
  }

  @Test
  void aThunkStartsAfreshOnEachRun() {
    assertThat(
            eventsOf(events -> {
              Task<Integer> thunk = Task.of(new AtomicInteger()::incrementAndGet);
              thunk.run(events.callback());
              events.watch(thunk.apply());
            }))
        .isEqualTo("| cb(null,1) ok(2)");
  }

  @Test
  void aDroppedResultIsClosedUnlessItWasDelivered() {
    assertThat(
            eventsOf(events -> {
              AutoCloseable first = () -> events.add("closed first");
              Callback<AutoCloseable> once = Callbacks.once((error, value) -> {});
              once.complete(null, first);
              once.complete(null, first);
              once.complete(null, () -> events.add("closed other"));
            }))
        .isEqualTo("[called-twice] [called-twice] closed other |");
  }
}
