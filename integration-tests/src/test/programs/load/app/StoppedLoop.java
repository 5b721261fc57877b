package app;

import acme.Store;
import io.netty.util.concurrent.DefaultEventExecutor;

/** Defers callbacks on a Netty loop, half of them before it stops and half after. */
public final class StoppedLoop {
  private StoppedLoop() {}

  @SuppressWarnings("deprecation") // Only this way of stopping refuses tasks at once.
  public static void main(String[] args) {
    Ledger onTheLoop = new Ledger(100);
    Ledger onTickThreads = new Ledger(100);
    DefaultEventExecutor loop = new DefaultEventExecutor();
    loop.execute(() -> {
      for (int i = 0; i < 100; i++) {
        if (i == 50) {
          loop.shutdown();
        }
        Store.get(i, (error, key) -> (loop.inEventLoop() ? onTheLoop : onTickThreads).note(key));
      }
    });
    System.out.println(onTheLoop.await(50));
    System.out.println(onTickThreads.await(50));
  }
}
