package acme;

import java.util.ArrayList;
import java.util.List;

/** Completes before it returns, or keeps its callback for a reply that never comes. */
public class Depot {
  public interface Callback<T> {
    void complete(Throwable error, T value);
  }

  public static final class Ticket {
    private volatile boolean cancelled;

    public void cancel() {
      cancelled = true;
    }

    public boolean isCancelled() {
      return cancelled;
    }
  }

  private final List<Callback<String>> waiting = new ArrayList<>();

  public void get(String key, Callback<String> callback) {
    callback.complete(null, key);
  }

  public void read(int size, Callback<byte[]> callback) {
    callback.complete(null, new byte[size]);
  }

  public Ticket order(Callback<String> callback) {
    waiting.add(callback);
    return new Ticket();
  }

  public Ticket reserve(Callback<String> callback) {
    waiting.add(callback);
    return new Ticket();
  }
}
