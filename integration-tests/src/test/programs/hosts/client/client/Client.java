package client;

import acme.Callback;
import acme.Checkup;
import acme.Probe;
import acme.Store;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Uses the library from another module or bundle. */
public final class Client implements Supplier<String> {
  private interface Secret {}

  /** Its guard must live in this package, and see the library's. */
  private record Discreet(Consumer<String> heard) implements Callback<String>, Secret {
    @Override
    public void done(Throwable error, String value) {
      heard.accept(value);
    }
  }

  @Override
  public String get() {
    Store store = new Store();
    return new Checkup().get()
        + ", "
        + Probe.of(store, "get", (key, heard) -> store.get(key, new Discreet(heard)));
  }
}
