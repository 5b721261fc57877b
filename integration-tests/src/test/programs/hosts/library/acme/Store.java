package acme;

import java.io.Serializable;
import java.util.function.BiConsumer;

/** Every callback method calls back twice, before it returns. */
public class Store implements Serializable {
  public String edition() {
    return "edition 1";
  }

  public void get(String key, Callback<String> callback) {
    callback.done(null, key);
    callback.done(null, key + " again");
  }

  public <V> void echo(V value, Callback<V> callback) {
    callback.done(null, value);
    callback.done(null, value);
  }

  public void put(String key, Receipt receipt) {
    receipt.done(null, key);
    receipt.done(null, key + " again");
  }

  public void send(String key, BiConsumer<String, Throwable> callback) {
    callback.accept(key, null);
    callback.accept(key + " again", null);
  }
}
