package com.acme.woven;

import com.acme.store.Store;
import java.util.function.BiConsumer;

public class Cache {
  public void get(String key, BiConsumer<String, Throwable> callback) {
    callback.accept(new Store().getAsync(key).join(), null);
    callback.accept("a second value", null);
  }

  public static void main(String[] args) {
    new Cache().get(args[0], (value, error) -> System.out.println(value));
  }
}
