package acme;

import java.util.Queue;

/** Leaves each callback in a queue, for the program to complete, keep or drop. */
public final class Store {
  private Store() {}

  public static void get(Queue<Callback> queue, Callback callback) {
    queue.add(callback);
  }

  public static void put(Queue<Callback> queue, Callback callback) {
    queue.add(callback);
  }
}
