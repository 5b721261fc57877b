package app;

import acme.Callback;
import acme.Store;
import dev.onceback.Futures;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import support.Await;

/** Deferred callbacks that wait. */
public final class Blocking {
  /** More than there may be tick threads. */
  private static final int MANY = 400;

  private Blocking() {}

  public static void main(String[] scenes) throws Exception {
    for (String scene : scenes) {
      System.out.println(scene + ": " + Blocking.class.getDeclaredMethod(scene).invoke(null));
    }
  }

  static String othersWait() {
    Ledger ledger = new Ledger(100);
    CountDownLatch release = new CountDownLatch(1);
    Store.get(
        0,
        (error, key) -> {
          Await.zero(release);
          ledger.note(key);
        });
    for (int i = 1; i < 100; i++) {
      Store.get(i, (error, key) -> ledger.note(key));
    }
    String meanwhile = ledger.await(99);
    release.countDown();
    return meanwhile + ", then " + ledger.await(100);
  }

  private static CompletableFuture<Integer> nestedCall(int key) {
    CompletableFuture<Integer> nested = new CompletableFuture<>();
    Store.get(key, (error, value) -> nested.complete(value));
    return nested;
  }

  static String nested() {
    Ledger ledger = new Ledger(3);
    Store.get(
        0,
        (error, unused) -> {
          for (int key = 0; key < 3; key++) {
            ledger.note(Await.value(nestedCall(key)));
          }
        });
    return ledger.await(3);
  }

  /** Every nested callback is deferred after all the callbacks that will wait for one. */
  static String nestedBehindMany() {
    Ledger ledger = new Ledger(MANY);
    CountDownLatch queued = new CountDownLatch(1);
    for (int i = 0; i < MANY; i++) {
      Store.get(
          i,
          (error, key) -> {
            Await.zero(queued);
            try {
              ledger.note(Futures.await(nestedCall(key)));
            } catch (Exception e) {
              throw new AssertionError(e);
            }
          });
    }
    queued.countDown();
    return ledger.await(MANY);
  }

  static String nestedFromManyThreads() throws InterruptedException {
    Ledger ledger = new Ledger(MANY);
    CountDownLatch queued = new CountDownLatch(1);
    fromManyThreads((error, key) -> {
      Await.zero(queued);
      ledger.note(Await.value(nestedCall(key)));
    });
    queued.countDown();
    return ledger.await(MANY);
  }

  static String manyBlocked() throws Exception {
    Ledger ledger = new Ledger(MANY);
    AtomicInteger started = new AtomicInteger();
    CountDownLatch release = new CountDownLatch(1);
    fromManyThreads((error, key) -> {
      started.incrementAndGet();
      Await.zero(release);
      ledger.note(key);
    });
    Await.until(() -> started.get() >= 256);
    System.out.println("full");
    System.in.read();
    String atWorst = "started=" + started + " threads=" + TickThreads.alive().size();
    release.countDown();
    String delivered = ledger.await(MANY);
    Await.until(() -> TickThreads.alive().isEmpty());
    return atWorst + ", then " + delivered;
  }

  private static void fromManyThreads(Callback callback) throws InterruptedException {
    for (int i = 0; i < MANY; i++) {
      int key = i;
      Thread caller = new Thread(() -> Store.get(key, callback));
      caller.start();
      caller.join();
    }
  }
}
