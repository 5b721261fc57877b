package app;

import acme.Callback;
import acme.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import support.Await;

/** Scenes with many calls, or with tick threads. */
public final class Volume {
  private static final Store STORE = new Store();

  private Volume() {}

  public static void main(String[] args) throws Exception {
    Volume.class.getDeclaredMethod(args[0]).invoke(null);
  }

  private static <T> void now(T value, Callback<T> callback) {
    try {
      STORE.get(given -> given.complete(null, value), callback);
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  static void race() throws Exception {
    AtomicInteger delivered = new AtomicInteger();
    List<Callback<String>> pending = new ArrayList<>();
    for (int i = 0; i < 100_000; i++) {
      STORE.<String>get(pending::add, (error, value) -> delivered.incrementAndGet());
    }
    AtomicInteger arrivals = new AtomicInteger();
    Runnable racer =
        () -> {
          for (int i = 0; i < pending.size(); i++) {
            if (i % 1000 == 0) { // Meet now and then, so that neither runs away from the other.
              arrivals.incrementAndGet();
              while (arrivals.get() < 2 * (i / 1000 + 1)) {
                Thread.onSpinWait();
              }
            }
            pending.get(i).complete(null, "value");
          }
        };
    Thread rival = new Thread(racer);
    rival.start();
    racer.run();
    rival.join();
    System.out.println(delivered.get());
  }

  static void chain() {
    link(1);
  }

  private static void link(int n) {
    now(
        n,
        (error, value) -> {
          if (value < 1_000_000) {
            link(value + 1);
          } else {
            System.out.println(value);
          }
        });
  }

  static void lastAct() {
    Thread main = Thread.currentThread();
    now(
        "ran",
        (error, value) -> {
          Await.until(() -> !main.isAlive());
          System.out.println(
              value + " on " + Thread.currentThread().getName().replaceAll("\\d", ""));
        });
  }

  @SuppressWarnings("ReferenceEquality")
  static void order() {
    ClassLoader context = new ClassLoader() {};
    Thread.currentThread().setContextClassLoader(context);
    List<Integer> seen = new ArrayList<>();
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    for (int i = 0; i < 50_000; i++) {
      now(i, (error, value) -> seen.add(value));
    }
    now(
        0,
        (error, value) -> done.complete(Thread.currentThread().getContextClassLoader() == context));
    System.out.println(
        "context="
            + Await.value(done)
            + " ordered="
            + seen.equals(IntStream.range(0, 50_000).boxed().toList()));
  }

  /** Carries a thread-local from the caller to the callback. */
  public static final class Carrying implements Executor {
    static final ThreadLocal<String> USER = new ThreadLocal<>();

    @Override
    public void execute(Runnable task) {
      String user = USER.get();
      new Thread(
              () -> {
                USER.set(user);
                task.run();
              },
              "carrier")
          .start();
    }
  }

  static void executor() {
    Carrying.USER.set("ada");
    now(
        0,
        (error, value) ->
            System.out.println(Carrying.USER.get() + " on " + Thread.currentThread().getName()));
  }
}
