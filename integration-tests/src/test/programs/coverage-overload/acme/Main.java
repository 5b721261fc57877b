package acme;

import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;

/** Reaches a method only through the overload that its interface gains. */
public final class Main {
  public interface Store {
    void load(BiConsumer<String, Throwable> callback);
  }

  public static final class Disk implements Store {
    @Override
    public void load(BiConsumer<String, Throwable> callback) {
      CompletableFuture.supplyAsync(() -> "loaded").whenComplete(callback);
    }

    public void save(BiConsumer<String, Throwable> callback) {
      CompletableFuture.supplyAsync(() -> "saved").whenComplete(callback);
    }
  }

  private Main() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    ((CompletableFuture<?>) Store.class.getMethod("load").invoke(new Disk())).join();
  }
}
