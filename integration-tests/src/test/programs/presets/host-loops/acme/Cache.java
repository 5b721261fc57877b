package acme;

import java.util.function.BiConsumer;

/** Always calls back before it returns. */
public final class Cache {
  private Cache() {}

  public static void get(String key, BiConsumer<String, Throwable> callback) {
    callback.accept(key, null);
  }
}
