package benchmarks.calls;

/** The library. It keeps each callback in a field, so that no wrapper can be optimised away. */
public final class Store {
  /** It has no getter: a library that hands its callback back is not given a wrapper. */
  public Callback pending = (error, value) -> {};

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
}
