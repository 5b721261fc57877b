package benchmarks.calls;

/** A library that compares its callback, and so is given the very object. */
public final class Registry {
  private static final Callback NONE = (error, value) -> {};

  Callback pending = NONE;

  @SuppressWarnings("ReferenceEquality")
  public void get(Callback callback) {
    if (callback != NONE) {
      pending = callback;
    }
  }

  void complete() {
    pending.complete(null, "value");
  }
}
