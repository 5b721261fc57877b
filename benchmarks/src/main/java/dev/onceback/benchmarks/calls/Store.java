package dev.onceback.benchmarks.calls;

/** The library. It keeps each callback in a field, so that no wrapper can be optimised away. */
public final class Store {
  private Callback pending = (error, value) -> {};

  public void get(Callback callback) {
    pending = callback;
  }

  public void getNow(Callback callback) {
    pending = callback;
    callback.complete(null, "value");
  }

  public void complete() {
    pending.complete(null, "value");
  }

  public Callback pending() {
    return pending;
  }
}
