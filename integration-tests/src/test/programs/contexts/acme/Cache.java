package acme;

import java.util.function.BiConsumer;

/** Each method has a rule of its own. */
public final class Cache {
  /** How many completions have been made. */
  public static int completed;

  private Cache() {}

  public static void get(BiConsumer<String, Throwable> callback) {
    callback.accept("value", null);
    completed++;
  }

  public static void getOnExecutor(BiConsumer<String, Throwable> callback) {
    callback.accept("value", null);
  }

  public static void lose(BiConsumer<String, Throwable> callback) {}
}
