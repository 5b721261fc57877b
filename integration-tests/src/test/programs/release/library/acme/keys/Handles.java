package acme.keys;

import acme.Callback;
import java.util.ArrayList;
import java.util.List;

/** Calls that can be cancelled, and results that can be closed. */
public class Handles {
  public interface Starting<V> extends Callback<V> {
    void beforeStart(Handle handle);
  }

  public class Handle implements AutoCloseable {
    private final String name;

    public Handle(String name) {
      this.name = name;
    }

    public void cancel() {
      events.add("cancelled " + name);
    }

    public void stop() {
      events.add("stopped " + name);
    }

    @Override
    public void close() {
      events.add("closed " + name);
    }
  }

  public record Response(Handle body) {}

  public final List<String> events = new ArrayList<>();

  public void abort() {
    events.add("aborted the receiver");
  }

  public Handle byDefault(Callback<String> callback) {
    return new Handle("by default");
  }

  public Handle never(Callback<String> callback) {
    return new Handle("against the rule");
  }

  public void byReceiver(Callback<String> callback) {}

  public Handle byReturned(Callback<String> callback) {
    return new Handle("the returned");
  }

  public void byArgument(Handle handle, Callback<String> callback) {}

  public void byCallback(Callback<String> callback) {
    if (callback instanceof Starting<String> starting) {
      starting.beforeStart(new Handle("the callback's"));
    }
  }

  public void owned(Callback<Handle> callback) {
    callback.complete(null, null);
    callback.complete(null, new Handle("the owned"));
  }

  public void shared(Callback<Handle> callback) {
    callback.complete(null, null);
    callback.complete(null, new Handle("the shared"));
  }

  public void nested(Callback<Response> callback) {
    callback.complete(null, null);
    callback.complete(null, new Response(new Handle("the body")));
  }
}
