package acme;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A library that always has the answer at hand. */
public final class Store {
  private static final Queue<Callback> KEPT = new ConcurrentLinkedQueue<>();

  /** The last key for which {@link #mark} completed its callback. */
  public static int marked = -1;

  /** How often {@link #getThenThrow} has thrown. */
  public static int thrown;

  private Store() {}

  public static void get(int key, Callback callback) {
    callback.complete(null, key);
  }

  /** Keeps the callback if the key is negative. */
  public static void mark(int key, Callback callback) {
    if (key < 0) {
      KEPT.add(callback);
      return;
    }
    callback.complete(null, key);
    marked = key;
  }

  public static void getThenThrow(RuntimeException exception, Callback callback) {
    callback.complete(null, 0);
    if (exception != null) {
      thrown++;
      throw exception;
    }
  }

  public static void completeKept() {
    KEPT.remove().complete(null, 0);
  }
}
