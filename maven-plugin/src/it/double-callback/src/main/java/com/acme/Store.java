package com.acme;

import java.util.function.BiConsumer;

public class Store {
  public void get(String key, BiConsumer<String, Throwable> callback) {
    new Thread(
            () -> {
              if (key.isEmpty()) {
                callback.accept(null, new IllegalArgumentException("empty key")); // No return.
              }
              callback.accept("value", null);
            })
        .start();
  }
}
