package app;

import static com.google.common.util.concurrent.MoreExecutors.directExecutor;

import com.google.common.util.concurrent.AbstractFuture;
import com.google.common.util.concurrent.FluentFuture;
import com.google.common.util.concurrent.FutureCallback;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.SettableFuture;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import support.Await;
import web.Heard;
import web.Play;

public final class Scenes {
  private static final String CHOSEN = "chosen";

  private final Executor chosen =
      Executors.newSingleThreadExecutor(task -> new Thread(task, CHOSEN));

  private static final class Relay extends AbstractFuture<String>
      implements FutureCallback<String> {
    @Override
    public void onSuccess(String value) {
      set(value);
    }

    @Override
    public void onFailure(Throwable error) {
      setException(error);
    }
  }

  public static void main(String[] scenes) {
    Play.scenes(new Scenes(), scenes);
  }

  String succeeds() {
    Heard heard = new Heard();
    SettableFuture<String> source = SettableFuture.create();
    Futures.addCallback(source, telling(heard), chosen);
    source.set("value");
    return heard.await();
  }

  String fails() {
    Heard heard = new Heard();
    FluentFuture.from(Futures.<String>immediateFailedFuture(new IOException()))
        .addCallback(telling(heard), chosen);
    return heard.await();
  }

  String direct() {
    Heard heard = new Heard();
    Futures.addCallback(Futures.immediateFuture("value"), telling(heard), directExecutor());
    return heard.await();
  }

  String librarySubclass() {
    Relay relay = new Relay();
    Futures.addCallback(Futures.immediateFuture("value"), relay, chosen);
    return Await.value(relay);
  }

  String future() {
    SettableFuture<String> source = SettableFuture.create();
    CompletableFuture<String> plain = Futures.addCallback(source, chosen).thenApply(Scenes::where);
    CompletableFuture<String> fluent =
        FluentFuture.from(source).addCallback(chosen).thenApply(Scenes::where);
    source.set("value");
    Await.until(() -> plain.isDone() && fluent.isDone()); // A waiting get() may run a stage itself.
    return plain.join() + ", " + fluent.join();
  }

  String futureFails() {
    IOException error = new IOException();
    CompletableFuture<Object> future =
        Futures.addCallback(Futures.immediateFailedFuture(error), chosen);
    return "that very exception " + error.equals(Await.failure(future));
  }

  String futureCancelled() {
    SettableFuture<String> plain = SettableFuture.create();
    SettableFuture<String> fluent = SettableFuture.create();
    Futures.addCallback(plain, directExecutor()).cancel(true);
    FluentFuture.from(fluent).addCallback(directExecutor()).cancel(true);
    return "sources cancelled " + plain.isCancelled() + " " + fluent.isCancelled();
  }

  String sourceCancelled() {
    SettableFuture<String> source = SettableFuture.create();
    CompletableFuture<String> future = Futures.addCallback(source, directExecutor());
    source.cancel(false);
    return "future cancelled " + future.isCancelled();
  }

  String futureAbandoned() {
    AtomicBoolean closed = new AtomicBoolean();
    SettableFuture<AutoCloseable> source = SettableFuture.create();
    Futures.addCallback(source, directExecutor()).completeExceptionally(new IOException());
    source.set(() -> closed.set(true));
    return "shared value closed " + closed;
  }

  String outlastsTimeout() {
    Heard heard = new Heard();
    SettableFuture<String> source = SettableFuture.create();
    Futures.addCallback(source, telling(heard), chosen);
    Heard clock = new Heard();
    lose(telling(clock));
    String timedOut = clock.await();
    source.set("value");
    return heard.await() + " after another call's " + timedOut;
  }

  /** Guarded by a rule of the test's, so that it shows when the timeout has passed. */
  public static void lose(FutureCallback<String> callback) {}

  private static String where(String event) {
    return Thread.currentThread().getName().equals(CHOSEN) ? event + " on the executor" : event;
  }

  private static FutureCallback<String> telling(Heard heard) {
    return new FutureCallback<>() {
      @Override
      public void onSuccess(String value) {
        heard.add(where(value));
      }

      @Override
      public void onFailure(Throwable error) {
        heard.add(where(Heard.chain(error)));
      }
    };
  }
}
