package app;

import acme.Store;
import dev.onceback.Callbacks;

public final class Main {
  private Main() {}

  /** The JVM runs whatever callbacks are still deferred before it exits. */
  public static void main(String[] args) {
    Store store = new Store();
    System.out.println(store.get("key").join());
    store.refresh("key", (value, error) -> System.out.println("heard " + value));
    if (args.length > 0) {
      System.out.println(Callbacks.class.getName());
    }
  }
}
