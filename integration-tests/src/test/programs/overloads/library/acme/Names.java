package acme;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;

public class Names implements Repository<Integer, String> {
  public interface Measured {
    void done(long size, String unit, Exception error);
  }

  public interface Done {
    void done(Throwable error);
  }

  public interface Attached<V, A> {
    void completed(V value, A attachment);

    void failed(Throwable error, A attachment);
  }

  public interface Result<T> {
    boolean isSuccess();

    T getValue();

    Exception getError();
  }

  public interface Reply {
    void onSuccess(String text);

    void onFailure(int code, String reason);

    void onCancelled();
  }

  public interface Coded {
    void result(int code, String path, Object context, byte[] data);
  }

  public static final class CodeException extends Exception {
    private static final long serialVersionUID = 1;

    public CodeException(int code, String path) {
      super(code + " at " + path);
    }
  }

  public final IOException thrown = new IOException("thrown");

  public final List<Callback<AutoCloseable>> pending = new ArrayList<>();
  public final CompletableFuture<Void> handle = new CompletableFuture<>();

  @Override
  public void find(Integer key, Callback<? super String> callback) {
    callback.complete(null, "name" + key);
  }

  public String size(String name) {
    return "blocking";
  }

  public void size(String name, Measured callback) {
    callback.done(name.length(), "chars", null);
  }

  public <T extends Comparable<T>> void largest(
      List<? extends T> items, Callback<List<T>> callback) {
    callback.complete(
        null,
        List.of(items.stream().map(item -> (T) item).max(Comparable::compareTo).orElseThrow()));
  }

  public static void sum(long a, double b, char c, Callback<Double> callback) {
    callback.complete(null, a + b + c);
  }

  public void join(Callback<String> callback, String... parts) {
    callback.complete(null, String.join("+", parts));
  }

  public void flush(Done callback) {
    callback.done(null);
  }

  public void broken(Callback<String> callback) throws IOException {
    throw thrown;
  }

  public void twice(Callback<String> callback) {
    callback.complete(null, "first");
    callback.complete(null, "second");
  }

  public void either(boolean succeed, Consumer<Integer> ok, Consumer<Throwable> failed) {
    if (succeed) {
      ok.accept(7);
    } else {
      failed.accept(null);
    }
  }

  public <A> void read(int length, A attachment, Attached<Integer, ? super A> callback) {
    callback.completed(length, attachment);
  }

  public void check(Exception error, Consumer<Result<String>> callback) {
    callback.accept(
        new Result<>() {
          @Override
          public boolean isSuccess() {
            return error == null;
          }

          @Override
          public String getValue() {
            return "checked";
          }

          @Override
          public Exception getError() {
            return error;
          }
        });
  }

  public void ask(int code, Reply callback) {
    if (code == 0) {
      callback.onCancelled();
    } else {
      callback.onFailure(code, "missing");
    }
  }

  public void fetch(int code, Coded callback, Object context) {
    callback.result(code, "/path", context, new byte[3]);
  }

  public void later(Runnable callback) {
    callback.run();
  }

  public Future<?> open(String name, Callback<AutoCloseable> callback) {
    pending.add(callback);
    return handle;
  }

  public String own() {
    return "blocking";
  }

  public CompletableFuture<String> ownFuture() {
    return CompletableFuture.completedFuture("hand-written");
  }

  public void own(Callback<String> callback) {
    callback.complete(null, "generated");
  }
}
