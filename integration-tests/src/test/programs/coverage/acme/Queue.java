package acme;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Holds each callback until it is flushed. */
public class Queue {
  private final List<BiConsumer<String, Throwable>> waiting = new ArrayList<>();

  public void send(String message, BiConsumer<String, Throwable> callback) {
    waiting.add(callback);
  }

  public void sendFirst(String message, BiConsumer<String, Throwable> callback) {
    waiting.add(0, callback);
  }

  public void size(Consumer<Integer> callback) {
    callback.accept(waiting.size());
  }

  public void flush(int times) {
    while (!waiting.isEmpty()) {
      BiConsumer<String, Throwable> callback = waiting.remove(0);
      for (int i = 0; i < times; i++) {
        callback.accept("sent", null);
      }
    }
  }
}
