package acme;

/** Reports failures without an exception. What becomes of a call depends on its key. */
public class Gateway {
  public enum Code {
    CONTENT,
    NOT_FOUND
  }

  public record Packet(Code getCode, String getErrorText, String body) {}

  /** After a timeout, it has no packet. */
  public record Event(Packet packet) {}

  public sealed interface Result {
    record Success(String body) implements Result {}

    record Failure(String message) implements Result {}
  }

  public interface ResultCallback<T> {
    void onResult(T result);
  }

  public interface ReadCallback {
    void processResult(int code, String path, Object context, byte[] data);
  }

  public interface LoadCallback {
    void onSuccess(String value);

    void onFailure(int code, String reason);
  }

  public interface LegacyCallback {
    void done(String value, Throwable error);
  }

  public void request(String key, ResultCallback<Event> callback) {
    callback.onResult(
        new Event(
            switch (key) {
              case "good" -> new Packet(Code.CONTENT, null, "hello");
              case "bad" -> new Packet(Code.NOT_FOUND, "no such name", null);
              default -> null;
            }));
  }

  public void publish(String key, ResultCallback<Result> callback) {
    callback.onResult(
        key.equals("good") ? new Result.Success("sent") : new Result.Failure("denied"));
  }

  public void read(String path, ReadCallback callback, Object context) {
    callback.processResult(Integer.parseInt(path), path, context, new byte[3]);
  }

  @SuppressWarnings("DoNotCallSuggester")
  public void load(String key, LegacyCallback callback) {
    throw new UnsupportedOperationException();
  }

  public void load(String key, LoadCallback callback) {
    if (key.equals("good")) {
      callback.onSuccess("loaded");
    } else {
      callback.onFailure(404, "missing");
    }
  }

  public void echo(String text, ResultCallback<String> callback) {
    callback.onResult(text);
  }
}
