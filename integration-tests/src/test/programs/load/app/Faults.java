package app;

import acme.Callback;
import acme.Store;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import support.Await;

/** Things that go wrong inside a guard. */
public final class Faults {
  private static final int MOST_KEYS = 1_000_000;

  private static final boolean[] COMPLETED = new boolean[MOST_KEYS];
  private static int keys;
  private static int successes;

  private Faults() {}

  public static void main(String[] scenes) throws Exception {
    for (String scene : scenes) {
      System.out.println(scene + ": " + Faults.class.getDeclaredMethod(scene).invoke(null));
    }
  }

  /** Takes, refuses, or takes and then claims to refuse, in turn. */
  public static final class Fickle implements Executor {
    private int tasks;

    @Override
    public void execute(Runnable task) {
      int turn = tasks++ % 3;
      if (turn != 1) {
        new Thread(task).start();
      }
      if (turn != 0) {
        throw new RejectedExecutionException("no room");
      }
    }
  }

  static String refused() {
    Ledger ledger = new Ledger(300);
    for (int i = 0; i < 300; i++) {
      Store.get(i, (error, key) -> ledger.note(key));
    }
    return ledger.await(300);
  }

  /** The caller is interrupted while it is being slowed, and must still be afterwards. */
  static String interruptedCaller() {
    Ledger ledger = new Ledger(20_000);
    CountDownLatch release = new CountDownLatch(1);
    Thread.currentThread().interrupt();
    for (int i = 0; i < 20_000; i++) {
      Store.get(
          i,
          (error, key) -> {
            Await.zero(release);
            ledger.note(key);
          });
    }
    boolean kept = Thread.interrupted();
    release.countDown();
    return ledger.await(20_000) + " stillInterrupted=" + kept;
  }

  static String interruptedCallback() {
    Ledger ledger = new Ledger(1000);
    AtomicInteger inherited = new AtomicInteger();
    for (int i = 0; i < 1000; i++) {
      Store.get(
          i,
          (error, key) -> {
            inherited.addAndGet(Thread.currentThread().isInterrupted() ? 1 : 0);
            Thread.currentThread().interrupt();
            ledger.note(key);
          });
    }
    return ledger.await(1000) + " inherited=" + inherited;
  }

  static String overflowInCallback() {
    CompletableFuture<Throwable> uncaught = new CompletableFuture<>();
    CompletableFuture<Integer> next = new CompletableFuture<>();
    Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> uncaught.complete(thrown));
    Store.get(0, (error, key) -> atEveryDepth(null));
    Store.get(1, (error, key) -> next.complete(key));
    return Await.value(uncaught).getClass().getSimpleName() + " next=" + Await.value(next);
  }

  /** Uses the guarded classes, but defers nothing, so that the first deferral is yet to come. */
  static String warmUp() {
    AtomicInteger delivered = new AtomicInteger();
    Callback callback = (error, key) -> delivered.incrementAndGet();
    for (int i = 0; i < 100; i++) {
      Store.mark(-1, callback);
      Store.completeKept();
    }
    return "delivered=" + delivered;
  }

  /** Calls with no stack left, then with a frame more, and so on until calls succeed. */
  static String overflowInGuard() {
    Ledger ledger = new Ledger(MOST_KEYS);
    Callback callback = (error, key) -> ledger.note(key);
    for (int round = 0; round < 10; round++) {
      sweep(() -> {
        int key = keys++;
        try {
          Store.mark(key, callback);
        } finally {
          COMPLETED[key] = Store.marked == key;
        }
      });
      Await.until(() -> TickThreads.alive().isEmpty()); // The next round must start a thread.
    }
    Await.until(() -> IntStream.range(0, keys).allMatch(key -> !COMPLETED[key] || ledger.has(key)));
    return "none lost, " + ledger.toString().replaceAll(".* ", "");
  }

  /** Once the method has thrown, no lack of stack may change what its caller catches. */
  static String overflowAfterThrow() {
    RuntimeException own = new IllegalStateException();
    Callback callback = (error, key) -> {};
    CountDownLatch swept = new CountDownLatch(1);
    int[] caught = {0};
    Store.getThenThrow(null, callback);
    // While this keeps the scheduler awake, a completion needs less stack than a finding does.
    new Thread(() -> Store.get(0, (error, key) -> Await.zero(swept))).start();
    sweep(() -> {
      try {
        Store.getThenThrow(own, callback);
      } catch (IllegalStateException expected) {
        caught[0]++;
      }
    });
    swept.countDown();
    return "replaced=" + (Store.thrown - caught[0]);
  }

  private static void sweep(Runnable call) {
    successes = 0;
    atEveryDepth(call);
  }

  @SuppressWarnings("InfiniteRecursion")
  private static void atEveryDepth(Runnable call) {
    try {
      atEveryDepth(call);
    } catch (StackOverflowError e) {
      if (call == null) {
        throw e;
      }
    }
    if (successes < 200) {
      call.run();
      successes++;
    }
  }
}
