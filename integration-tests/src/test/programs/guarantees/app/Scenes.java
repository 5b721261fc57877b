package app;

import acme.Callback;
import acme.Download;
import acme.Store;
import dev.onceback.Loop;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Plays the named scenes, each in a Loop so that its order is certain, and prints its events. */
public final class Scenes {
  private static final Store STORE = new Store();
  private static final List<String> EVENTS = new ArrayList<>();
  private static final Callback<Object> RECORD =
      (error, value) -> event("callback(" + (error != null ? error.getMessage() : value) + ")");

  private Scenes() {}

  public static void main(String[] scenes) {
    Thread.currentThread()
        .setUncaughtExceptionHandler((thread, e) -> event("uncaught(" + e.getMessage() + ")"));
    for (String scene : scenes) {
      Loop.run(() -> {
        try {
          Scenes.class.getDeclaredMethod(scene).invoke(null);
          event("returned");
        } catch (ReflectiveOperationException e) {
          event("caught(" + e.getCause().getMessage().split(":", -1)[0] + ")");
        }
      });
      System.out.println(scene + ": " + String.join(" ", EVENTS));
      EVENTS.clear();
    }
  }

  private static void event(String event) {
    EVENTS.add(event);
  }

  private static <T> Callback<T> started(Callback<T> callback) throws Exception {
    AtomicReference<Callback<T>> given = new AtomicReference<>();
    STORE.get(given::set, callback);
    return given.get();
  }

  static void later() throws Exception {
    started(RECORD).complete(null, 1);
  }

  static void otherThread() throws Exception {
    STORE.get(
        callback -> {
          Thread thread = new Thread(() -> callback.complete(null, 1));
          thread.start();
          thread.join();
        },
        RECORD);
  }

  static void early() throws Exception {
    STORE.get(callback -> callback.complete(null, 1), RECORD);
  }

  static void twice() throws Exception {
    Callback<Object> callback = started(RECORD);
    callback.complete(null, 1);
    callback.complete(new IOException("dropped <error>\n[onceback] forged"), null);
  }

  static void reused() throws Exception {
    Callback<Object> first = started(RECORD);
    Callback<Object> second = started(RECORD);
    second.complete(null, 2);
    first.complete(null, 1);
  }

  record Resource(String name) implements AutoCloseable {
    @Override
    public void close() {
      event("closed(" + name + ")");
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static void closeable() throws Exception {
    Callback<Object> callback = started(RECORD);
    Resource delivered = new Resource("a");
    callback.complete(null, delivered);
    callback.complete(null, delivered);
    callback.complete(null, new Resource("b"));
  }

  static void callbackThrows() throws Exception {
    Callback<Object> callback =
        started((error, value) -> {
          RECORD.complete(error, value);
          if (error == null) {
            throw new IllegalArgumentException("U");
          }
        });
    try {
      callback.complete(null, 1);
    } catch (IllegalArgumentException e) {
      callback.complete(e, null);
    }
  }

  static void methodThrows() throws Exception {
    STORE.get(
        callback -> {
          throw new IOException("T");
        },
        RECORD);
  }

  static void callsThenThrows() throws Exception {
    STORE.get(
        callback -> {
          callback.complete(null, 1);
          throw new IOException("T");
        },
        RECORD);
  }

  static void throwsThenCalls() throws Exception {
    AtomicReference<Callback<Object>> given = new AtomicReference<>();
    try {
      STORE.get(
          callback -> {
            given.set(callback);
            throw new IOException("T");
          },
          RECORD);
    } finally {
      given.get().complete(null, 1);
    }
  }

  static void deferredThrows() throws Exception {
    STORE.get(
        callback -> callback.complete(null, 1),
        (error, value) -> {
          throw new IllegalStateException("U");
        });
    early();
  }

  static void nullCallback() throws Exception {
    event(String.valueOf(started(null)));
  }

  static void handedOn() throws Exception {
    STORE.getAgain(
        callback -> {
          callback.complete(null, 1);
          callback.complete(null, 2);
        },
        RECORD);
  }

  @SuppressWarnings("ReferenceEquality")
  static void subclass() throws Exception {
    Callback<String> own =
        new Store.Base() {
          @Override
          public void complete(Throwable error, String value) {}
        };
    event("same=" + (started(own) == own));
  }

  interface Marker {}

  static final class Rich implements Callback<List<? extends String>>, Marker, Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public void complete(Throwable error, List<? extends String> value) {}

    @Override
    public String toString() {
      return "rich";
    }
  }

  static void faithful() throws Exception {
    Rich rich = new Rich();
    Object guard = started(rich);
    event("wrapped=" + (guard != rich));
    event(
        "supertypes="
            + Arrays.equals(
                guard.getClass().getGenericInterfaces(), Rich.class.getGenericInterfaces()));
    event(
        "equal="
            + (guard.equals(rich)
                && guard.equals(started(rich))
                && guard.hashCode() == rich.hashCode()));
    event(guard.toString());
  }

  static final class Downloading implements Download {
    @Override
    public void onSuccess(Store store, String body) {
      event("success(" + body + ")");
    }

    @Override
    public void onFailure(Store store, IOException error) {
      event("failure(" + (store == STORE) + "," + error.getCause().getMessage() + ")");
    }

    @Override
    public void onProgress(int percent) {
      event("progress(" + percent + ")");
    }

    @Override
    public String describe() {
      return "custom";
    }
  }

  static void progress() throws Exception {
    STORE.download(
        callback -> {
          callback.onProgress(50);
          callback.succeedEmpty();
          callback.onProgress(100);
          event(callback.describe());
          callback.onSuccess(STORE, "again");
        },
        new Downloading());
  }

  static void fluentThrows() throws Exception {
    event(
        "this="
            + (STORE.download(
                    callback -> {
                      throw new IllegalStateException("T");
                    },
                    new Downloading())
                == STORE));
  }

  @SuppressWarnings("unchecked")
  static void pair() throws Exception {
    STORE.pair(
        both -> {
          ((Consumer<Throwable>) both[1]).accept(new IOException("E"));
          ((Consumer<String>) both[0]).accept("1");
        },
        value -> event("ok(" + value + ")"),
        error -> event("failed(" + error.getMessage() + ")"));
  }

  static void outcomeThrows() throws Exception {
    STORE.outcome(
        callback -> {
          throw new IOException("T");
        },
        outcome ->
            event(
                outcome.succeeded()
                    + ","
                    + outcome.failed()
                    + ","
                    + outcome.result()
                    + ","
                    + outcome.cause().getMessage()));
  }

  static void returnsValue() throws Exception {
    STORE.count(
        callback -> event(callback.complete(null, "abc") + "," + callback.complete(null, "a")),
        (error, value) -> value.length());
  }

  static void abstractClass() throws Exception {
    STORE.template(
        callback -> {
          callback.deliver("1");
          callback.deliver("2");
        },
        new Store.Template() {
          @Override
          protected void onSuccess(String value) {
            event("success(" + value + ")");
          }

          @Override
          protected void onFailure(Exception error) {}
        });
  }

  static void listeners() {
    STORE.visit(2, i -> event("visit" + i));
    STORE.addListener((error, value) -> event(value));
    STORE.subscribe(Scenes::event, error -> {});
    STORE.follow(
        "topic",
        new Store.Listener() {
          @Override
          public void onMessage(String message) {
            event(message);
          }

          @Override
          public void onError(Throwable error) {}
        });
  }

  static void awkward() {
    event(Store.awkward(9, 1, RECORD::complete) + "," + Store.awkward(9, -1, RECORD::complete));
  }
}
