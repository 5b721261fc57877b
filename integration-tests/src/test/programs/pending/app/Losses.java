package app;

import acme.Callback;
import acme.Store;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import support.Await;

/** Many calls, of which some are lost. */
public final class Losses {
  private static final Callback IGNORE = (error, value) -> {};

  private Losses() {}

  public static void main(String[] args) throws Exception {
    Losses.class.getDeclaredMethod(args[0]).invoke(null);
  }

  static void threeInSixMillion() {
    Queue<Callback> queue = new ArrayDeque<>();
    for (int i = 1; i <= 6_000_000; i++) {
      Store.get(queue, IGNORE);
      Callback callback = queue.remove();
      if (i % 2_000_000 != 0) {
        callback.complete(null, "");
      }
    }
  }

  static void tenMillionHealthy() {
    Queue<Callback> queue = new ArrayDeque<>();
    for (int i = 0; i < 10_000_000; i++) {
      Store.get(queue, IGNORE);
      if (queue.size() > 1000) {
        queue.remove().complete(null, "");
      }
    }
    queue.forEach(callback -> callback.complete(null, ""));
  }

  static void threeMillionLost() {
    Queue<Callback> queue = new ArrayDeque<>();
    for (int i = 0; i < 3_000_000; i++) {
      Store.get(queue, IGNORE);
      queue.clear();
    }
  }

  static void largeCallbacks() {
    warmUp();
    Queue<Callback> queue = new ArrayDeque<>();
    for (int i = 0; i < 300; i++) {
      byte[] payload = new byte[4 << 20];
      Store.get(queue, (error, value) -> payload[0]++);
      queue.remove().complete(null, "");
    }
  }

  /** Every thread makes two calls and dies. One is lost, and the other is completed later. */
  static void dyingThreads() throws InterruptedException {
    Queue<Callback> kept = new ConcurrentLinkedQueue<>();
    for (int i = 0; i < 3000; i++) {
      Thread thread =
          new Thread(() -> {
            Store.get(new ArrayDeque<>(), IGNORE);
            Store.put(kept, IGNORE);
          });
      thread.start();
      thread.join();
    }
    System.gc();
    kept.forEach(callback -> callback.complete(null, ""));
  }

  static void virtualThreads() throws Exception {
    ExecutorService virtual =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    Semaphore unstarted =
        new Semaphore(10_000); // Or on a busy machine they alone would fill the heap.
    for (int i = 1; i <= 1_000_000; i++) {
      boolean lost = i % 200_000 == 0;
      unstarted.acquire();
      virtual.execute(() -> {
        Queue<Callback> queue = new ArrayDeque<>(1);
        Store.get(queue, IGNORE);
        unstarted.release();
        if (!lost) {
          queue.remove().complete(null, "");
        }
      });
    }
    virtual.shutdown();
    System.out.println(virtual.awaitTermination(2, TimeUnit.MINUTES));
    System.gc();
  }

  /** Ends once a thread, its loader and its callbacks have gone, though one call is pending. */
  static void nothingIsKept() throws InterruptedException {
    warmUp();
    Queue<Callback> kept = new ConcurrentLinkedQueue<>();
    List<WeakReference<Object>> gone = callOnAnotherThread(kept);
    Await.until(() -> {
      System.gc();
      return gone.stream().allMatch(reference -> reference.refersTo(null));
    });
    kept.remove().complete(null, "");
  }

  private static List<WeakReference<Object>> callOnAnotherThread(Queue<Callback> kept)
      throws InterruptedException {
    List<WeakReference<Object>> gone = new ArrayList<>();
    Object completed = new Object();
    Object lost = new Object();
    Thread thread =
        new Thread(() -> {
          Queue<Callback> queue = new ArrayDeque<>();
          Store.get(queue, (error, value) -> System.out.println(completed != null));
          queue.remove().complete(null, "");
          Store.get(queue, (error, value) -> System.out.println(lost));
          Store.get(kept, IGNORE);
        });
    thread.setContextClassLoader(new ClassLoader() {});
    for (Object each : List.of(completed, lost, thread, thread.getContextClassLoader())) {
      gone.add(new WeakReference<>(each));
    }
    thread.start();
    thread.join();
    return gone;
  }

  /** Loses one call in a thousand, so that sampling alone would hardly trace one. */
  static void rareLosses() {
    warmUp();
    Queue<Callback> queue = new ArrayDeque<>();
    for (int loss = 0; loss < 20; loss++) {
      for (int i = 0; i < 1000; i++) {
        Store.get(queue, IGNORE);
        queue.remove().complete(null, "");
      }
      WeakReference<Callback> lost = lose(queue);
      Await.until(() -> {
        System.gc();
        return lost.refersTo(null);
      });
    }
  }

  private static WeakReference<Callback> lose(Queue<Callback> queue) {
    Store.get(queue, IGNORE);
    return new WeakReference<>(queue.remove());
  }

  /** Gets past the first calls, which are traced. */
  private static void warmUp() {
    Queue<Callback> queue = new ArrayDeque<>();
    for (int i = 0; i < 100_000; i++) {
      Store.get(queue, IGNORE);
      queue.remove().complete(null, "");
    }
  }
}
