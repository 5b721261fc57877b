package com.acme.store;

import java.util.function.BiConsumer;

public class Store {
  public void get(String key, BiConsumer<String, Throwable> callback) {
    new Thread(() -> callback.accept("value of " + key, null)).start();
  }
}
