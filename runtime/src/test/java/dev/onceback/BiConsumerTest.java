package dev.onceback;

import static dev.onceback.Events.E;
import static dev.onceback.Events.errorOf;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The JDK's form of callback goes in and comes out, and none of this has a cast. */
@SuppressWarnings("FutureReturnValueIgnored")
class BiConsumerTest {
  private final List<String> heard = new ArrayList<>();

  private void hear(Object value, Throwable error) {
    heard.add(value + "/" + (error == null ? null : error.getMessage()));
  }

  private static void find(String key, BiConsumer<String, Throwable> callback) {
    callback.accept(key.isEmpty() ? null : key, key.isEmpty() ? E : null);
  }

  @Test
  void aMethodThatTakesOneGivesAFuture() throws Exception {
    Task1<String, String> find = (key, done) -> find(key, done.asBiConsumer());

    assertThat(find.apply("k")).isCompletedWithValue("k");
    assertThat(errorOf(find.apply(""))).isSameAs(E);
  }

  @Test
  void whenCompleteTakesACallbackWhichHearsTheOriginalError() {
    List<Object> outcomes = new ArrayList<>();
    Callback<CharSequence> callback = (error, value) -> outcomes.add(error != null ? error : value);

    completedFuture("k").whenComplete(callback.asBiConsumer());
    CompletableFuture.<String>failedFuture(E)
        .thenApply(String::trim)
        .whenComplete(callback.asBiConsumer());

    assertThat(outcomes).containsExactly("k", E);
  }

  @Test
  void whateverWhenCompleteTakesWillDoAsACallback() {
    BiConsumer<String, Throwable> exact = this::hear;
    BiConsumer<Object, Object> wider = (value, error) -> heard.add("wider " + value);
    Task<String> task = Task.of(() -> "abc");
    Task<String> failing = done -> done.complete(new IllegalStateException("no"), null);

    Loop.run(() -> {
      task.run(Callback.of(exact));
      task.run(Callback.of(wider));
      task.run(Callback.of((value, error) -> heard.add("lambda " + value.length())));
      Callbacks.tryCatch(failing, Callback.of(this::hear));
    });

    assertThat(heard).containsExactly("abc/null", "wider abc", "lambda 3", "null/no");
  }

  @Test
  void oneIsGuardedAndStaysOne() {
    BiConsumer<String, Throwable> action = this::hear;
    BiConsumer<String, Throwable> once = Callbacks.once(Callback.of(action)).asBiConsumer();

    find("first", once);
    find("second", once);

    assertThat(heard).containsExactly("first/null");
  }

  @Test
  void aCancellationFindsItsWayThroughBothConversions() {
    CompletableFuture<String> future =
        Futures.from(
            done -> Callbacks.onCancel(Callback.of(done.asBiConsumer()), () -> heard.add("stop")));

    future.cancel(true);

    assertThat(heard).containsExactly("stop");
  }

  /** A lambda or an overloaded method's reference would fit it as well as the callback's form. */
  @Test
  void noMethodThatTakesACallbackIsOverloadedForIt() {
    assertThat(
            Stream.of(
                    Callbacks.class,
                    Futures.class,
                    Task.class,
                    Task1.class,
                    Task2.class,
                    Task3.class,
                    Task4.class,
                    Task5.class)
                .flatMap(type -> Stream.of(type.getMethods()))
                .map(Method::getParameterTypes)
                .flatMap(Stream::of))
        .contains(Callback.class)
        .doesNotContain(BiConsumer.class);
  }
}
