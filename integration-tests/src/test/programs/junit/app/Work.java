package app;

import acme.Callback;
import acme.Store;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** Code under test. Its tasks have no frame of a test on their stacks. */
final class Work {
  static final Callback<String> IGNORE = (error, value) -> {};

  /** One thread, started on behalf of whichever test first needs it. */
  static final ExecutorService SHARED = Executors.newSingleThreadExecutor();

  private Work() {}

  /** Makes a call and waits for its first completion. */
  static void call(Consumer<Callback<String>> method) {
    CompletableFuture<String> result = new CompletableFuture<>();
    method.accept((error, value) -> result.complete(value));
    result.join();
  }

  /** Has completed a callback twice by the time it returns. */
  static void misbehave() {
    CompletableFuture<String> result = new CompletableFuture<>();
    Runnable again = Store.repeatable((error, value) -> result.complete(value));
    result.join();
    again.run();
  }

  static void misbehaveOn(Executor executor) {
    CompletableFuture.runAsync(Work::misbehave, executor).join();
  }

  /** Starts a thread that misbehaves once the gate is open. */
  static Thread misbehaveAfter(CountDownLatch gate) {
    Thread thread =
        new Thread(() -> {
          await(gate);
          misbehave();
        });
    thread.start();
    return thread;
  }

  static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
