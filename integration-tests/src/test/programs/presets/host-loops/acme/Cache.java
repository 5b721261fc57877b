package acme;

import java.util.function.BiConsumer;

/** Calls back before it returns, or never. */
public final class Cache {
  private Cache() {}

  public static void get(String key, BiConsumer<String, Throwable> callback) {
    callback.accept(key, null);
  }

  public static void lose(BiConsumer<String, Throwable> callback) {}
}
