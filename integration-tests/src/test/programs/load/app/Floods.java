package app;

import acme.Callback;
import acme.Store;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** Callers that complete callbacks faster than those can run. */
public final class Floods {
  private static final Object LOCK = new Object();

  @SuppressWarnings("UnusedVariable") // It keeps the compiler from leaving the work out.
  private static volatile long sink;

  private Floods() {}

  public static void main(String[] args) throws Exception {
    Floods.class.getDeclaredMethod(args[0], int.class).invoke(null, Integer.parseInt(args[1]));
  }

  /** Takes several times as long as deferring a callback does. */
  private static void work(long seed) {
    long hash = seed;
    for (int i = 0; i < 150; i++) {
      hash = (hash ^ (hash >>> 29)) * 0x9e3779b97f4a7c15L + i;
    }
    sink = hash;
  }

  private static Callback slowly(Ledger ledger) {
    return (error, key) -> {
      work(key);
      ledger.note(key);
    };
  }

  static void tightLoop(int calls) {
    Ledger ledger = new Ledger(calls);
    Callback callback = slowly(ledger);
    for (int i = 0; i < calls; i++) {
      Store.get(i, callback);
    }
    System.out.println(ledger.await(calls));
  }

  /** Each callback makes ten more calls, so the caller adds far more work than it can see. */
  static void fanOut(int calls) {
    Ledger ledger = new Ledger(calls);
    Callback leaf = slowly(ledger);
    for (int i = 0; i < calls; i += 10) {
      Store.get(
          i,
          (error, first) -> {
            for (int key = first; key < first + 10; key++) {
              Store.get(key, leaf);
            }
          });
    }
    System.out.println(ledger.await(calls));
  }

  private static Callback underTheLock(Ledger ledger) {
    return (error, key) -> {
      work(key);
      synchronized (LOCK) {
        ledger.note(key);
      }
    };
  }

  static void lockEachTime(int calls) {
    Ledger ledger = new Ledger(calls);
    Callback callback = underTheLock(ledger);
    for (int i = 0; i < calls; i++) {
      synchronized (LOCK) {
        Store.get(i, callback);
      }
    }
    System.out.println(ledger.await(calls));
  }

  static void lockThroughout(int calls) {
    Ledger ledger = new Ledger(calls);
    Callback callback = underTheLock(ledger);
    int duringOwnCall = 0;
    synchronized (LOCK) {
      for (int i = 0; i < calls; i++) {
        Store.get(i, callback);
        duringOwnCall += ledger.has(i) ? 1 : 0;
      }
      System.out.println("ranUnderTheLock=" + !ledger.toString().startsWith("delivered=0 "));
    }
    System.out.println(ledger.await(calls) + " duringOwnCall=" + duringOwnCall);
  }

  static void virtualThreads(int threads) throws Exception {
    int flood = 20_000;
    Ledger ledger = new Ledger(threads + flood);
    AtomicInteger offTickThreads = new AtomicInteger();
    Callback callback =
        (error, key) -> {
          offTickThreads.addAndGet(TickThreads.isCurrent() ? 0 : 1);
          ledger.note(key);
        };
    Path events = Path.of("pinned.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.VirtualThreadPinned").withoutThreshold().withStackTrace();
      recording.disable("dev.onceback.Finding");
      recording.start();
      ExecutorService virtual =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      virtual.submit(() -> Store.get(0, callback)).get(); // Loading a class pins any thread.
      for (int i = 1; i < threads; i++) {
        int key = i;
        virtual.execute(() -> Store.get(key, callback));
      }
      virtual.submit(() -> outrun(threads, flood, callback)).get();
      System.out.println(ledger.await(threads + flood) + " offTickThreads=" + offTickThreads);
      recording.dump(events);
    }
    System.out.println(
        "pinned="
            + RecordingFile.readAllEvents(events).stream().filter(Floods::isInScheduler).count());
    System.out.println(ManagementFactory.getThreadMXBean().getPeakThreadCount());
  }

  /** Holds the callbacks back, so that this thread is sure to be slowed. */
  private static void outrun(int firstKey, int calls, Callback callback) {
    synchronized (LOCK) {
      for (int i = 0; i < calls; i++) {
        Store.get(
            firstKey + i,
            (error, key) -> {
              synchronized (LOCK) {
                callback.complete(error, key);
              }
            });
      }
    }
  }

  /** The JVM pins any thread that waits for a class to be loaded or initialised. */
  private static boolean isInScheduler(RecordedEvent event) {
    String stack = event.getStackTrace().getFrames().toString();
    boolean awaitsClass =
        stack.contains("loadClass")
            || (event.hasField("pinnedReason")
                && event.getString("pinnedReason").startsWith("Waited for initialization of"));
    return stack.contains("dev.onceback.internal") && !awaitsClass;
  }
}
