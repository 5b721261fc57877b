package app;

import acme.Depot;
import acme.Outbox;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;

/** Programs that are correct without the agent, and that a careless guard would stop. */
public final class Scenes {
  private static final Depot DEPOT = new Depot();
  private static final Object LOCK = new Object();

  private Scenes() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    Scenes.class.getDeclaredMethod(args[0]).invoke(null);
  }

  /** The callback needs a lock that its caller holds while waiting for it. */
  private static String getUnderLock(String key) {
    CompletableFuture<String> result = new CompletableFuture<>();
    synchronized (LOCK) {
      DEPOT.get(
          key,
          (error, value) -> {
            synchronized (LOCK) {
              result.complete(value);
            }
          });
      return result.join();
    }
  }

  private static String get(String key) {
    CompletableFuture<String> result = new CompletableFuture<>();
    DEPOT.get(key, (error, value) -> result.complete(value));
    return result.join();
  }

  static void blockedLog() {
    PrintStream real = System.err;
    Semaphore open = new Semaphore(0);
    System.setErr(
        new PrintStream(
            new OutputStream() {
              @Override
              public void write(int b) {
                open.acquireUninterruptibly();
                open.release();
                real.write(b);
              }
            }));
    System.out.println(get("while the log is blocked"));
    open.release();
  }

  private static final class Settings {
    static final String VALUE = getUnderLock("in an initialiser");
  }

  static void initialiser() {
    System.out.println(Settings.VALUE);
  }

  static void shutdownHook() {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> System.out.println(getUnderLock("in a hook"))));
  }

  static void smallStack() throws InterruptedException {
    Thread thread = new Thread(null, () -> System.out.println(get("on a small stack")), "small", 1);
    thread.start();
    thread.join();
    get("with room to record a finding");
  }

  /** Reads many times the heap, for a callback that is slower than the reads. */
  static void largeResults() throws InterruptedException {
    CountDownLatch left = new CountDownLatch(300);
    for (int i = 0; i < 300; i++) {
      DEPOT.read(
          1 << 20,
          (error, bytes) -> {
            if (Arrays.hashCode(bytes) != 0
                && new String(bytes, StandardCharsets.UTF_16).length() > 0) {
              left.countDown();
            }
          });
    }
    left.await();
    System.out.println("all read");
  }

  static void cancelledForEver() {
    Set<Depot.Callback<String>> sent = new HashSet<>();
    Outbox outbox = new Outbox(sent::add, sent::remove);
    Depot.Callback<String> listener = (error, value) -> System.out.println("cancelled, but run");
    for (int i = 0; i < 1_000_000; i++) {
      outbox.send(listener);
      outbox.cancel(listener);
    }
    System.out.println(sent.isEmpty() ? "all cancelled" : "still sent");
  }

  private static final List<Depot.Ticket> TICKETS = new ArrayList<>();

  static void tickets() throws InterruptedException {
    CountDownLatch timedOut = new CountDownLatch(1);
    DEPOT.reserve((error, value) -> System.out.println("cancelled, but given " + error)).cancel();
    TICKETS.add(DEPOT.order((error, value) -> timedOut.countDown()));
    timedOut.await();
    System.out.println(TICKETS.size() + " timed out");
  }
}
