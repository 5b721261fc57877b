package acme;

/** Calls back twice. It is loaded only when it is asked for. */
public final class Late {
  private Late() {}

  public static void get(Callback callback) {
    callback.done(null, "first");
    callback.done(null, "second");
  }
}
