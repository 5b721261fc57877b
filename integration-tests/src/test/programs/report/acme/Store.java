package acme;

import java.io.IOException;
import java.util.function.BiConsumer;

/** Each method completes at once, and then again with a failure. */
public class Store {
  public void get(String key, BiConsumer<String, Throwable> callback) {
    callback.accept("secret value", null);
    callback.accept(null, new IOException("<script>alert(1)</script>"));
  }

  public void remove(String key, BiConsumer<String, Throwable> callback) {
    callback.accept("secret value", null);
    callback.accept(null, new IOException("gone"));
  }
}
