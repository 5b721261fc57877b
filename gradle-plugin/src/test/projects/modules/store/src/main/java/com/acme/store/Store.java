package com.acme.store;

import java.util.function.BiConsumer;

public class Store {
  public void get(String key, BiConsumer<String, Throwable> callback) {
    if (key.isEmpty()) {
      callback.accept(null, new IllegalArgumentException("no key"));
    }
    callback.accept("value of " + key, null);
  }
}
