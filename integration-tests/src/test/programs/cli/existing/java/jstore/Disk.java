package jstore;

import dev.onceback.Callback;
import java.util.function.BiConsumer;

public class Disk {
  public interface Source {
    void read(String key, BiConsumer<String, Throwable> callback);
  }

  public static class Fast extends Disk {}

  public void put(String key, BiConsumer<String, Throwable> callback) {
    callback.accept(null, new IllegalStateException("disk full"));
  }

  public void get(String key, BiConsumer<String, Throwable> callback) {
    callback.accept("value", null);
  }

  public void size(String key, Callback<Long> callback) {
    callback.complete(null, 42L);
  }

  public void find(String key, BiConsumer<String, Throwable> callback) {
    callback.accept("found", null);
  }
}
