package acme;

/** Calls back twice. It is loaded before any attach. */
public final class Early {
  private Early() {}

  public static void get(Callback callback) {
    callback.done(null, "first");
    callback.done(null, "second");
  }
}
