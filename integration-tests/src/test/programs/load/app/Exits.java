package app;

import acme.Store;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import support.Await;

/** Ways for a JVM to end while callbacks are pending. Each callback prints its key. */
public final class Exits {
  private Exits() {}

  public static void main(String[] args) throws Exception {
    Exits.class.getDeclaredMethod(args[0]).invoke(null);
  }

  private static void print(int from, int to) {
    for (int i = from; i < to; i++) {
      Store.get(i, (error, key) -> System.out.println(key));
    }
  }

  private static void atExit(Runnable hook) {
    Runtime.getRuntime().addShutdownHook(new Thread(hook));
  }

  static void pending() {
    CountDownLatch exiting = new CountDownLatch(1);
    atExit(exiting::countDown);
    Store.get(0, (error, key) -> Await.zero(exiting));
    print(0, 100);
    System.exit(7);
  }

  static void fromCallback() {
    CountDownLatch queued = new CountDownLatch(1);
    print(0, 50);
    Store.get(
        0,
        (error, key) -> {
          Await.zero(queued);
          System.exit(7);
        });
    print(50, 100);
    queued.countDown();
  }

  static void blockedForEver() {
    Store.get(0, (error, key) -> Await.zero(new CountDownLatch(1)));
    print(0, 100);
    System.exit(7);
  }

  /** Nothing was deferred before, so the agent first needs a hook when it is too late for one. */
  static void firstFromHook() {
    atExit(() -> print(0, 100));
  }

  /** The hook outlasts the time that the agent gives to callbacks at exit. */
  static void lateFromHook() {
    print(0, 50);
    atExit(() -> {
      long start = System.nanoTime();
      Await.until(() -> System.nanoTime() - start > 2_500_000_000L);
      Store.get(0, (error, key) -> LockSupport.parkNanos(100_000_000));
      print(50, 100);
    });
  }

  /** A daemon thread never lets the tick threads run out of work. */
  static void busyDaemon() {
    CountDownLatch busy = new CountDownLatch(1);
    Thread poller =
        new Thread(() -> {
          while (true) {
            Store.get(0, (error, key) -> busy.countDown());
          }
        });
    poller.setDaemon(true);
    poller.start();
    Await.zero(busy);
    print(0, 100);
  }
}
