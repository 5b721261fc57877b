package acme;

import dev.onceback.Callbacks;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/** A library with legal habits that a careless guard would break. */
public class Broker implements AutoCloseable {
  public interface Reply<T> {
    void onSuccess(T value);

    void onFailure(Throwable error);

    default void onAttemptFailed(Throwable error) {}

    default void onCancelled() {}
  }

  public interface Chunks {
    void onSuccess(byte[] chunk);
  }

  public interface Sourced {
    void onSuccess(Broker source, String value);

    void onFailure(Throwable error);
  }

  public interface Opened {
    void done(Throwable error, String name, AutoCloseable body);
  }

  public record Problem(int code) {}

  public interface Opaque {
    void onSuccess(String value);

    void onError(Problem problem);
  }

  public interface Source {
    void load(Reply<String> reply);
  }

  public static class Base {
    public void load(Reply<String> reply) {
      reply.onSuccess("loaded");
      reply.onSuccess("again");
    }
  }

  public static final class Tagged implements Reply<String> {
    @Override
    public void onSuccess(String value) {}

    @Override
    public void onFailure(Throwable error) {}
  }

  public final List<String> events = new ArrayList<>();
  public final PriorityQueue<Reply<String>> queue = new PriorityQueue<>();
  public Reply<String> last;

  public void send(Reply<String> reply) {
    last = reply;
  }

  public void failThenSend(Reply<String> reply) {
    reply.onFailure(new IllegalStateException("refused"));
    send(reply);
  }

  public void retry(Reply<String> reply) {
    reply.onAttemptFailed(new IllegalStateException("try 1"));
    reply.onSuccess("try 2");
  }

  public void enqueue(Reply<String> reply) {
    queue.add(reply);
  }

  public void stream(Reply<String> reply) {
    ((Chunks) reply).onSuccess(new byte[1]);
    ((Chunks) reply).onSuccess(new byte[2]);
    reply.onSuccess("end");
  }

  public void inspect(Reply<String> reply) {
    new Object() {
      void look() {
        events.add("tagged=" + (reply instanceof Tagged));
      }
    }.look();
  }

  public void repeat(Sourced reply) {
    reply.onFailure(new IllegalStateException("first"));
    reply.onSuccess(this, "second");
  }

  public void open(boolean fail, Opened reply) {
    reply.done(
        fail ? new IllegalStateException("failed") : null, "name", () -> events.add("closed"));
  }

  public void refuse(Opaque reply) {
    throw new IllegalArgumentException("kept");
  }

  public void pair(Consumer<String> ok, Consumer<Throwable> failed) {}

  public void work(dev.onceback.Callback<String> done) {
    Callbacks.onCancel(done, () -> events.add("stopped"));
  }

  @Override
  public void close() {
    events.add("broker closed");
  }
}
