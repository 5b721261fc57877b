package acme.impl;

import acme.Callback;
import acme.Store;

public class MemoryStore implements Store<String> {
  @Override
  public void get(String key, Callback<String> callback) {
    callback.done(null, "value of " + key);
  }

  @Override
  public void forEach(Runnable visitor) {}

  public static void count(String prefix, long limit, Callback<Integer> callback) {
    callback.done(null, 3);
  }
}
