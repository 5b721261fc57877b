package acme;

import java.util.function.BiConsumer;

public class Store implements Source {
  @Override
  public void get(String key, BiConsumer<String, Throwable> callback) {
    callback.accept("value of " + key, null);
  }

  /** Calls back twice. */
  public void refresh(String key, BiConsumer<String, Throwable> callback) {
    callback.accept("first", null);
    callback.accept("second", null);
  }

  public static void count(long limit, BiConsumer<Long, Throwable> callback) {
    callback.accept(limit, null);
  }
}
