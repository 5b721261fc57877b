package acme;

import acme.internal.Vault;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tries each kind of callback from inside the library, wherever that has been loaded. */
public final class Checkup implements Supplier<String> {
  public static void main(String[] arguments) {
    System.out.println(new Checkup().get());
  }

  /** One verdict if all kinds have the same, and otherwise each kind's own. */
  @Override
  public String get() {
    Store store = new Store();
    Vault vault = new Vault();
    Map<String, String> verdicts = new TreeMap<>();
    verdicts.put(
        "public",
        Probe.of(store, "get", (key, heard) -> store.get(key, (e, v) -> heard.accept(v))));
    verdicts.put(
        "generic", Probe.of(store, "echo", (key, heard) -> store.echo(key, anonymous(heard))));
    verdicts.put(
        "hidden",
        Probe.of(store, "put", (key, heard) -> store.put(key, (e, v) -> heard.accept(v))));
    verdicts.put(
        "jdk", Probe.of(store, "send", (key, heard) -> store.send(key, (v, e) -> heard.accept(v))));
    verdicts.put(
        "internal",
        Probe.of(vault, "open", (key, heard) -> vault.open(key, (e, v) -> heard.accept(v))));
    return Set.copyOf(verdicts.values()).size() == 1 ? verdicts.get("jdk") : verdicts.toString();
  }

  private static Callback<String> anonymous(Consumer<String> heard) {
    return new Callback<String>() {
      @Override
      public void done(Throwable error, String value) {
        heard.accept(value);
      }
    };
  }
}
