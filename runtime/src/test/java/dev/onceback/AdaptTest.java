package dev.onceback;

import static dev.onceback.Events.E;
import static dev.onceback.Events.eventsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.CompletionHandler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(20)
class AdaptTest {
  interface ValueFirst {
    void onCompletion(String value, Exception error);
  }

  interface Http {
    void onFailure(StringBuilder request, IOException error);

    void onResponse(StringBuilder request, String response);

    void cancelled();

    default String describe(String... words) {
      return String.join(" ", words);
    }
  }

  interface OptionalError {
    void onValue(String value);

    default void onError(Throwable error) {}
  }

  interface Three {
    void done(String a, int b, String c);
  }

  interface Observer {
    void onNext(String value);

    void onError(Throwable error);

    void onCompleted();
  }

  private static String adapted(Task<Object> task) {
    return eventsOf(events -> task.start(events.callback()));
  }

  @Test
  void theErrorMayComeLast() {
    assertThat(
            adapted(done -> {
              ValueFirst callback = Callbacks.adapt(ValueFirst.class, done);
              callback.onCompletion("v", null);
              callback.onCompletion(null, E);
            }))
        .isEqualTo("cb(null,v) cb(E,null) |");
  }

  @Test
  void aParameterThatFailureSharesIsNoValue() {
    assertThat(
            adapted(done -> {
              Http callback = Callbacks.adapt(Http.class, done);
              callback.onResponse(new StringBuilder(), "v");
              callback.onFailure(new StringBuilder(), E);
              callback.cancelled();
            }))
        .isEqualTo("cb(null,v) cb(E,null) cb(CancellationException,null) |");
  }

  @Test
  void aDefaultMethodServesWhenItIsTheOnlyWayToFail() {
    assertThat(adapted(done -> Callbacks.adapt(OptionalError.class, done).onError(E)))
        .isEqualTo("cb(E,null) |");
  }

  @Test
  void aCallbackWithNoErrorAlwaysSucceeds() {
    assertThat(adapted(done -> Callbacks.adapt(Runnable.class, done).run()))
        .isEqualTo("cb(null,null) |");
  }

  @Test
  void theFirstFewValuesMakeAList() {
    assertThat(
            adapted(done -> Callbacks.adapt(Three.class, Values.first(2), done).done(null, 2, "c")))
        .isEqualTo("cb(null,[null, 2]) |");
  }

  @Test
  void namedValuesMakeAMapInOrder() {
    assertThat(
            adapted(done ->
                Callbacks.adapt(Three.class, Values.named("z", "a"), done).done(null, 2, "c")))
        .isEqualTo("cb(null,{z=null, a=2}) |");
  }

  @Test
  void otherMethodsAreNoCompletions() {
    assertThat(
            adapted(done -> {
              Http callback = Callbacks.adapt(Http.class, done);
              assertThat(callback.describe("a", "b")).isEqualTo("a b");
              assertThat(new HashMap<>(Map.of(callback, 1))).containsKey(callback);
              assertThat(callback.toString()).contains("Http");
            }))
        .isEqualTo("|");
  }

  @Test
  void theJdksCompletionHandlerWorks(@TempDir Path folder) throws Exception {
    try (var channel =
        AsynchronousFileChannel.open(Files.writeString(folder.resolve("f"), "hello"))) {
      CompletableFuture<Integer> read =
          Futures.from(done ->
              channel.read(
                  ByteBuffer.allocate(9),
                  0,
                  "attachment",
                  Callbacks.adapt(CompletionHandler.class, done)));
      assertThat(read.get()).isEqualTo(5);
    }
  }

  @Test
  void whatIsNoCallbackIsRefusedWithTheReason() {
    Map.of(
            String.class, "is not an interface",
            Outcome.class, "is sealed",
            Supplier.class, "get returns a value",
            Observer.class, "any of [onCompleted, onNext] could mean success",
            Cloneable.class, "no abstract method for success",
            BiConsumer.class, "any parameter could be the error")
        .forEach((type, reason) ->
            assertThatIllegalArgumentException()
                .isThrownBy(() -> Callbacks.adapt(type, (error, value) -> {}))
                .withMessageContainingAll(type.getName(), reason));
  }

  @Test
  void impossibleValuesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Callbacks.adapt(Three.class, Values.first(4), (error, value) -> {}))
        .withMessageContainingAll("4 values", "gives 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Values.first(-1))
        .withMessage("count is negative: -1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Values.named("a", "a"))
        .withMessage("names has a twice");
  }
}
