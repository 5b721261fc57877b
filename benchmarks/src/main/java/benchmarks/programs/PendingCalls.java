package benchmarks.programs;

import benchmarks.calls.Callback;
import benchmarks.calls.Store;

/**
 * Leaves so many calls pending, and prints the heap in use before and after. Its second argument is
 * part of the name of the class that the store should be given.
 */
public final class PendingCalls {
  private PendingCalls() {}

  public static void main(String[] args) {
    Store store = new Store();
    Callback callback = (error, value) -> {};
    store.get(callback);
    store.complete();
    if (!store.pending.getClass().getName().contains(args[1])) {
      throw new IllegalStateException("The store was given " + store.pending.getClass());
    }
    long idle = used();
    Callback[] pending = new Callback[Integer.parseInt(args[0])];
    long before = used();
    for (int i = 0; i < pending.length; i++) {
      store.get(callback);
      pending[i] = store.pending;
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
