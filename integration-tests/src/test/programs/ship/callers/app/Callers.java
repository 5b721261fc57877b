package app;

import acme.Source;
import acme.Store;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;

/** Uses an overload in each way that a class file can, and prints a line for each. */
public final class Callers {
  private Callers() {}

  static class Heir extends Store {
    CompletableFuture<String> viaSuper() {
      return super.get("super");
    }
  }

  interface Reader extends Source {
    default CompletableFuture<String> read() {
      return get("interface");
    }
  }

  static class Reading extends Store implements Reader {}

  static class Early implements Serializable {
    final transient CompletableFuture<String> value;

    Early(Store store) {
      this(store.get("constructor"));
    }

    Early(CompletableFuture<String> value) {
      this.value = value;
    }
  }

  public static void main(String[] args) {
    System.out.println(ObjectStreamClass.lookup(Early.class).getSerialVersionUID());
    Store store = new Store();
    Source source = store;
    attempt(() -> store.get("class"));
    attempt(() -> source.get("source"));
    attempt(() -> Store.count(7));
    attempt(() -> new Heir().get("heir"));
    attempt(() -> new Heir().viaSuper());
    attempt(() -> new Reading().read());
    attempt(() -> new Early(store).value);
    attempt(() -> {
      Function<String, CompletableFuture<String>> reference = store::get;
      return reference.apply("reference");
    });
  }

  private static void attempt(Supplier<CompletableFuture<?>> use) {
    try {
      System.out.println(use.get().join());
    } catch (NoSuchMethodError e) {
      System.out.println(e.getMessage());
    }
  }
}
