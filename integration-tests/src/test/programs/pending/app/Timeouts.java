package app;

import acme.Callback;
import acme.Store;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import support.Await;

/** Calls that run into a timeout of 100 ms. */
public final class Timeouts {
  private static final long TIMEOUT_NANOS = 100_000_000;

  private Timeouts() {}

  public static void main(String[] args) throws Exception {
    for (String scene : args) {
      Timeouts.class.getDeclaredMethod(scene).invoke(null);
    }
  }

  /** The library drops these, and the timeout must keep them. */
  static void noneIsEarly() {
    int calls = 50_000;
    CountDownLatch failed = new CountDownLatch(calls);
    AtomicInteger early = new AtomicInteger();
    AtomicInteger timeouts = new AtomicInteger();
    for (int i = 0; i < calls; i++) {
      long start = System.nanoTime();
      Store.get(
          new ArrayDeque<>(1),
          (error, value) -> {
            early.addAndGet(System.nanoTime() - start < TIMEOUT_NANOS ? 1 : 0);
            timeouts.addAndGet(error instanceof TimeoutException ? 1 : 0);
            failed.countDown();
          });
    }
    System.gc();
    Await.zero(failed);
    System.out.println("timeouts=" + timeouts + " early=" + early);
  }

  /** No callback returns before all have begun. */
  static void blockedCallbacks() {
    CountDownLatch begun = new CountDownLatch(20);
    Queue<Callback> queue = new ArrayDeque<>();
    for (int i = 0; i < 20; i++) {
      Store.put(
          queue,
          (error, value) -> {
            begun.countDown();
            Await.zero(begun);
          });
    }
    Await.zero(begun);
    System.out.println("all began");
  }
}
