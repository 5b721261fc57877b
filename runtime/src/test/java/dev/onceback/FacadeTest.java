package dev.onceback;

import static dev.onceback.Events.E;
import static dev.onceback.Events.errorOf;
import static dev.onceback.Events.eventsOf;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whole objects, with the cases of bluebird's promisifyAll and of pify. */
@Timeout(20)
@SuppressWarnings("UnusedMethod") // Some are declared only to be checked.
class FacadeTest {
  static class Parent {
    public void getAsync(Callback<String> done) {
      done.complete(null, "async");
    }
  }

  static class Base extends Parent {
    public void get(Callback<String> done) {
      done.complete(null, "base");
    }

    public void _get(Callback<String> done) {
      done.complete(null, "underscore");
    }

    public void viaSelf(Callback<String> done) {
      get(done);
    }

    public String getSync() {
      return "untouched";
    }
  }

  interface Getter {
    CompletableFuture<String> get();
  }

  interface AsyncGetter {
    CompletableFuture<String> getAsync();
  }

  interface Whole extends Getter, AsyncGetter {
    CompletableFuture<String> _get();

    CompletableFuture<String> viaSelf();

    String getSync();

    default CompletableFuture<Integer> length() {
      return get().thenApply(String::length);
    }
  }

  private final Whole whole = Facade.of(Whole.class).over(new Base());

  @Test
  void getAndAnInheritedGetAsyncDoNotClash() {
    assertThat(
            eventsOf(events -> {
              events.watch(whole.get());
              events.watch(whole.getAsync());
            }))
        .isEqualTo("| ok(base) ok(async)");
  }

  @Test
  void getAndGetAsyncOfOneClassDoNotClash() {
    Whole both =
        Facade.of(Whole.class)
            .over(
                new Base() {
                  @Override
                  public void getAsync(Callback<String> done) {
                    done.complete(null, "own");
                  }
                });
    assertThat(both.get()).isCompletedWithValue("base");
    assertThat(both.getAsync()).isCompletedWithValue("own");
  }

  @Test
  void noNameIsSpecial() {
    assertThat(Facade.of(AsyncGetter.class).over(new Parent()).getAsync())
        .isCompletedWithValue("async");
    assertThat(whole._get()).isCompletedWithValue("underscore");
    assertThat(whole.getSync()).isEqualTo("untouched");
  }

  @Test
  void aFacadeOverAFacadeChangesNothing() {
    assertThat(Facade.of(Whole.class).over(whole).get()).isCompletedWithValue("base");
  }

  @Test
  void anOverrideIsCalled() {
    Whole overridden =
        Facade.of(Whole.class)
            .over(
                new Base() {
                  @Override
                  public void get(Callback<String> done) {
                    done.complete(null, "override");
                  }
                });
    assertThat(overridden.get()).isCompletedWithValue("override");
  }

  @Test
  void theTargetStillCallsItselfWithCallbacks() {
    assertThat(whole.viaSelf()).isCompletedWithValue("base");
  }

  @Test
  void aDefaultMethodRunsAsWritten() {
    assertThat(whole.length()).isCompletedWithValue(4);
  }

  static class Shelf<V> {
    final FutureTask<Object> handle = new FutureTask<>(() -> null);

    public void echo(V value, BiConsumer<? super V, ? super Throwable> done) {
      done.accept(value, null);
    }

    public void size(Consumer<Integer> done) {
      done.accept(3);
    }

    public void lastError(Callback<IOException> done) {
      done.complete(null, E);
    }

    public void kind(Object any, Consumer<String> done) {
      done.accept("object");
    }

    public void kind(CharSequence text, Consumer<String> done) {
      done.accept("text");
    }

    public void either(Runnable done) {}

    public void either(Consumer<String> done) {}

    public Future<?> send(Callback<String> done) {
      return handle;
    }

    public int read(boolean fail) throws IOException {
      if (fail) {
        throw E;
      }
      return 7;
    }

    public CompletableFuture<String> watch() {
      return completedFuture("own future");
    }

    public void watch(Consumer<String> listener) {
      listener.accept("event");
    }
  }

  static final class Names extends Shelf<String> {}

  interface AsyncNames {
    CompletionStage<String> echo(String value);

    Future<Integer> size();

    CompletableFuture<IOException> lastError();

    CompletableFuture<String> kind(String text);

    CompletableFuture<String> send();

    CompletableFuture<Integer> read(boolean fail);
  }

  private final Names names = new Names();
  private final AsyncNames async = Facade.of(AsyncNames.class).over(names);

  @Test
  void typeArgumentsTellTheErrorFromTheValue() {
    assertThat(async.echo("a")).isCompletedWithValue("a");
    assertThat(async.lastError()).isCompletedWithValue(E);
  }

  @Test
  void aCallbackMayHaveNoError() throws Exception {
    assertThat(async.size().get()).isEqualTo(3);
  }

  @Test
  void theMostSpecificOverloadIsCalled() {
    assertThat(async.kind("a")).isCompletedWithValue("text");
  }

  @Test
  void aSynchronousMethodIsConvertedToo() throws Exception {
    assertThat(async.read(false)).isCompletedWithValue(7);
    assertThat(errorOf(async.read(true))).isSameAs(E);
  }

  @Test
  void cancellingReachesTheMethodsHandle() {
    async.send().cancel(true);
    assertThat(names.handle.isCancelled()).isTrue();
  }

  @Test
  void aVoidFutureDropsTheValue() {
    interface Sizer {
      CompletableFuture<Void> size();
    }
    assertThat(Facade.of(Sizer.class).over(names).size()).isCompletedWithValue(null);
  }

  @Test
  void aMethodThatPassesThroughThrowsItsOwnException() {
    interface Reader {
      int read(boolean fail) throws IOException;
    }
    assertThatThrownBy(() -> Facade.of(Reader.class).over(names).read(true)).isSameAs(E);
  }

  @Test
  void includeAndExcludeChooseWhatIsConverted() {
    interface Watcher {
      CompletableFuture<String> watch();

      CompletableFuture<String> send();
    }
    Facade<Watcher> facade = Facade.of(Watcher.class);
    assertThat(facade.exclude("wat*").over(names).watch()).isCompletedWithValue("own future");
    assertThat(facade.include("send").over(names).watch()).isCompletedWithValue("own future");
    assertThat(facade.include("*").exclude("watch").over(names).watch())
        .isCompletedWithValue("own future");
    assertThat(facade.over(names).watch()).isCompletedWithValue("event");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> facade.exclude("w.tch"))
        .withMessageStartingWith("w.tch matches no method");
  }

  @Test
  void valuesAndAFutureTypeShapeTheResult() {
    record Box<V>(CompletableFuture<V> future) {}
    interface Boxed {
      Box<List<Object>> size();
    }
    Boxed boxed =
        Facade.of(Boxed.class)
            .futureType(Box.class, Box::new)
            .values("size", Values.all())
            .over(names);
    assertThat(boxed.size().future()).isCompletedWithValue(List.of(3));
  }

  @Test
  void aHiddenJdkClassIsCalledThroughItsPublicType(@TempDir Path folder) throws Exception {
    interface AsyncFile extends AutoCloseable {
      CompletableFuture<Integer> read(ByteBuffer into, long position, Object attachment);

      @Override
      void close() throws IOException;
    }
    Path path = Files.writeString(folder.resolve("f"), "hello");
    try (AsyncFile file = Facade.of(AsyncFile.class).over(AsynchronousFileChannel.open(path))) {
      assertThat(file.read(ByteBuffer.allocate(9), 1, null).get()).isEqualTo(4);
    }
  }

  @Test
  void everyMismatchIsNamedWhenTheFacadeIsMade() {
    interface Wrong {
      CompletableFuture<Integer> echo(String value);

      CompletableFuture<String> echo(int value);

      CompletableFuture<Void> either();

      int read(boolean fail);

      String missing();
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Facade.of(Wrong.class).over(names))
        .withMessageContainingAll(
            "echo(String): the result is java.lang.String, not java.lang.Integer",
            "echo(int): no public method",
            "either(): it could mean any of [either(Consumer), either(Runnable)]",
            "read(boolean): it must declare java.io.IOException",
            "missing(): no public method");
  }
}
