package acme;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** One method for each form of overload. */
public class Store {
  public interface Stat {
    void complete(Throwable error, String name, int size, boolean hidden);
  }

  public interface Result {
    boolean succeeded();

    Throwable cause();

    String result();
  }

  public interface Parser {
    String onCompleted();

    void onThrowable(Throwable error);
  }

  public static class Task<V> extends CompletableFuture<V> {}

  public static void open(String name, Callback<Store> callback) {
    callback.complete(null, new Store());
  }

  public void get(String key, Callback<String> callback) {
    new Thread(() -> callback.complete(null, "value of " + key)).start();
  }

  public void remove(String key, Callback<Void> callback) throws IOException {
    throw new IOException("no " + key);
  }

  public String put(String key) {
    return "written by hand";
  }

  public void put(String key, Callback<String> callback) {
    callback.complete(null, "put " + key);
  }

  public <T extends Comparable<? super T>> void max(List<? extends T> items, Callback<T> callback) {
    callback.complete(null, Collections.max(items));
  }

  public void join(Callback<String> callback, String... parts) {
    callback.complete(null, String.join("+", parts));
  }

  public void divide(long a, int b, Consumer<Long> onSuccess, Consumer<Throwable> onFailure) {
    if (b == 0) {
      onFailure.accept(new ArithmeticException("by zero"));
    } else {
      onSuccess.accept(a / b);
    }
  }

  public void check(Consumer<Result> handler) {}

  public void parse(Parser parser) {}

  public void size(Consumer<Integer> callback) {
    callback.accept(7);
  }

  public void stat(Stat callback) {
    callback.complete(null, "notes", 12, true);
  }

  public void statFirst(Stat callback) {
    stat(callback);
  }

  public void statTwo(Stat callback) {
    stat(callback);
  }

  public void statNamed(Stat callback) {
    stat(callback);
  }

  public void promised(Callback<String> callback) {
    callback.complete(null, "by constructor");
  }

  public void made(Callback<String> callback) {
    callback.complete(null, "by factory");
  }

  public void staged(Callback<String> callback) {
    callback.complete(null, "by interface");
  }

  public void tasked(Callback<String> callback) {
    callback.complete(null, "by subclass");
  }

  public void addListener(Callback<String> listener) {}

  public void onChange(Callback<String> listener) {}
}
