package app;

import acme.Callback;
import acme.Store;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;

/** Waits for three callbacks until a line arrives, and for none until the input ends. */
public final class Hung {
  private static final Queue<Callback> QUEUE = new ArrayDeque<>();

  private Hung() {}

  public static void main(String[] args) throws IOException {
    Thread.currentThread().setName("a \"b\"\nc");
    Store.put(QUEUE, (error, value) -> {});
    QUEUE.remove().complete(null, "");
    Store.put(QUEUE, (error, value) -> {});
    System.out.println("one");
    System.in.read();
    for (int i = 0; i < 2; i++) {
      read();
    }
    System.out.println("three");
    System.in.read();
    QUEUE.forEach(callback -> callback.complete(null, ""));
    System.out.println("none");
    System.in.readAllBytes();
  }

  private static void read() {
    Store.get(QUEUE, (error, value) -> {});
  }
}
