package acme;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A library that nobody has described. */
public class Ledger {
  public interface ReadCallback {
    void readComplete(int code, long id, String entry, Object context);
  }

  public interface Listener {
    void onSuccess(Key key, String record);

    void onFailure(Exception error);
  }

  public interface ResultHandler {
    void accept(Key key, Result<String> result);
  }

  public interface Ack {
    void call(String reply);
  }

  public record Key(String name) {}

  /** Either a value or an error, which only get() tells apart. */
  public record Result<T>(T value, IOException problem) {
    public T get() throws IOException {
      if (problem != null) {
        throw problem;
      }
      return value;
    }
  }

  private final List<Ack> acks = new ArrayList<>();

  public void read(long id, ReadCallback callback, Object context) {
    callback.readComplete(id < 0 ? -3 : 0, id, "entry " + id, context);
  }

  public void get(Listener listener, Key key, String... fields) {
    listener.onSuccess(key, "record " + key.name());
    if (fields.length > 0) {
      listener.onFailure(new IOException("again"));
    }
  }

  public void fetch(String name, ResultHandler handler) {
    handler.accept(
        new Key(name), new Result<>(name, name.isEmpty() ? new IOException("no name") : null));
  }

  public <L extends Listener> void typed(L listener) {
    listener.onSuccess(new Key("k"), "typed");
    listener.onFailure(new IOException("again"));
  }

  public void emit(String event, Ack ack) {
    acks.add(ack);
  }

  /** A listener after all. */
  public void answer(int times) {
    Ack ack = acks.remove(0);
    for (int i = 0; i < times; i++) {
      ack.call("r" + i);
    }
  }
}
