package acme;

import java.util.function.BiConsumer;

public interface Source {
  void get(String key, BiConsumer<String, Throwable> callback);
}
