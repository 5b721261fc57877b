package dev.onceback;

import static dev.onceback.Events.E;
import static dev.onceback.Events.errorOf;
import static dev.onceback.Events.eventsOf;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What users write must compile without casts or type observers, and mean what it says. */
class TypingTest {
  interface Reply<V> {
    void done(Exception error, V value);
  }

  static final class Letters {
    void join0(Callback<String> done) {
      done.complete(null, "");
    }

    void join1(String a, Callback<String> done) {
      done.complete(null, a);
    }

    void join2(String a, String b, Callback<String> done) {
      done.complete(null, a + b);
    }

    void join3(String a, String b, String c, Callback<String> done) {
      done.complete(null, a + b + c);
    }

    void join4(String a, String b, String c, String d, Callback<String> done) {
      done.complete(null, a + b + c + d);
    }

    void join5(String a, String b, String c, String d, String e, Callback<String> done) {
      done.complete(null, a + b + c + d + e);
    }

    void get(String key, Reply<String> reply) {
      reply.done(null, key);
    }

    void get(String key, int times, Reply<String> reply) {
      reply.done(null, key.repeat(times));
    }
  }

  private final Letters letters = new Letters();

  @Test
  void aLambdaAdaptsAThirdPartysCallback() {
    CompletableFuture<String> future = Futures.from(done -> letters.get("k", done::complete));
    assertThat(future).isCompletedWithValue("k");
    assertThat(
            eventsOf(events -> {
              Callback<String> callback = events.callback();
              Callbacks.tryCatch(done -> letters.get("k", done::complete), callback);
            }))
        .isEqualTo("| cb(null,k)");
  }

  @Test
  void aLambdaPicksAmongOverloads() {
    BiFunction<String, Integer, CompletableFuture<String>> repeat =
        Futures.promisify((key, times, done) -> letters.get(key, times, done::complete));
    assertThat(repeat.apply("k", 3)).isCompletedWithValue("kkk");
  }

  @Test
  void anUnboundMethodTakesItsReceiverFirst() {
    Function<Letters, CompletableFuture<String>> none = Futures.promisify(Letters::join0);
    var four = Futures.promisify(Letters::join4);
    assertThat(none.apply(letters)).isCompletedWithValue("");
    assertThat(four.apply(letters, "a", "b", "c", "d")).isCompletedWithValue("abcd");
  }

  @Test
  void aNullArgumentOfTheUsersOwnIsPassedOn() {
    assertThat(Futures.promisify(letters::join2).apply("a", null)).isCompletedWithValue("anull");
  }

  @Test
  void oneFailedArgumentFailsTheCallWithoutWaitingForTheOthers() throws Exception {
    var join = Futures.promisify(letters::join2);
    assertThat(errorOf(join.bindAwaited(new CompletableFuture<String>(), failedFuture(E)).apply()))
        .isSameAs(E);
  }

  @Test
  void aThrowAfterAwaitedArgumentsFailsTheFuture() throws Exception {
    Task1<String, String> failing =
        (a, done) -> {
          throw E;
        };
    CompletableFuture<String> argument = new CompletableFuture<>();
    CompletableFuture<String> result = failing.bindAwaited(argument).apply();
    argument.complete("a");
    assertThat(errorOf(result)).isSameAs(E);
  }

  @Test
  void everyFormPassesOnNoArguments() {
    var join = Futures.promisify(letters::join0);
    assertThat(join.apply().join()).isEqualTo("");
    assertThat(eventsOf(events -> join.run(events.callback()))).isEqualTo("| cb(null,)");
  }

  @Test
  void everyFormPassesOnOneArgument() {
    var join = Futures.promisify(letters::join1);
    assertThat(join.apply("a").join()).isEqualTo("a");
    assertThat(eventsOf(events -> join.run("a", events.callback()))).isEqualTo("| cb(null,a)");
    assertThat(join.bindAwaited(completedFuture("a")).apply()).isCompletedWithValue("a");
  }

  @Test
  void everyFormPassesOnTwoArguments() {
    var join = Futures.promisify(letters::join2);
    assertThat(join.apply("a", "b").join()).isEqualTo("ab");
    assertThat(eventsOf(events -> join.run("a", "b", events.callback())))
        .isEqualTo("| cb(null,ab)");
    assertThat(join.bindAwaited(completedFuture("a"), completedFuture("b")).apply())
        .isCompletedWithValue("ab");
  }

  @Test
  void everyFormPassesOnThreeArguments() {
    var join = Futures.promisify(letters::join3);
    assertThat(join.apply("a", "b", "c").join()).isEqualTo("abc");
    assertThat(eventsOf(events -> join.run("a", "b", "c", events.callback())))
        .isEqualTo("| cb(null,abc)");
    assertThat(
            join.bindAwaited(completedFuture("a"), completedFuture("b"), completedFuture("c"))
                .apply())
        .isCompletedWithValue("abc");
  }

  @Test
  void everyFormPassesOnFourArguments() {
    var join = Futures.promisify(letters::join4);
    assertThat(join.apply("a", "b", "c", "d").join()).isEqualTo("abcd");
    assertThat(eventsOf(events -> join.run("a", "b", "c", "d", events.callback())))
        .isEqualTo("| cb(null,abcd)");
    assertThat(
            join.bindAwaited(
                    completedFuture("a"),
                    completedFuture("b"),
                    completedFuture("c"),
                    completedFuture("d"))
                .apply())
        .isCompletedWithValue("abcd");
  }

  @Test
  void everyFormPassesOnFiveArguments() {
    var join = Futures.promisify(letters::join5);
    assertThat(join.apply("a", "b", "c", "d", "e").join()).isEqualTo("abcde");
    assertThat(eventsOf(events -> join.run("a", "b", "c", "d", "e", events.callback())))
        .isEqualTo("| cb(null,abcde)");
    assertThat(
            join.bindAwaited(
                    completedFuture("a"),
                    completedFuture("b"),
                    completedFuture("c"),
                    completedFuture("d"),
                    completedFuture("e"))
                .apply())
        .isCompletedWithValue("abcde");
  }
}
