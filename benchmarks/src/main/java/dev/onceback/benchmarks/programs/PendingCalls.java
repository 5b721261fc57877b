package dev.onceback.benchmarks.programs;

import dev.onceback.benchmarks.calls.Callback;
import dev.onceback.benchmarks.calls.Store;

/** Leaves so many calls pending, and prints the heap in use before and after. */
public final class PendingCalls {
  private PendingCalls() {}

  public static void main(String[] args) {
    Store store = new Store();
    Callback callback = (error, value) -> {};
    store.get(callback);
    store.complete();
    long idle = used();
    Callback[] pending = new Callback[Integer.parseInt(args[0])];
    long before = used();
    for (int i = 0; i < pending.length; i++) {
      store.get(callback);
      pending[i] = store.pending();
    }
    System.out.println(idle + " " + (used() - before));
    for (Callback each : pending) {
      each.complete(null, "value");
    }
  }

  private static long used() {
    System.gc();
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
