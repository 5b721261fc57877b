package acme;

import java.util.function.Consumer;

/** A library whose methods do whatever the test's script says with their callback. */
public class Store {
  public interface Script<C> {
    void play(C callback) throws Exception;
  }

  public interface Outcome<T> {
    boolean succeeded();

    boolean failed();

    T result();

    Throwable cause();
  }

  public interface Counting {
    int complete(Throwable error, String value);
  }

  public interface Listener {
    void onMessage(String message);

    void onError(Throwable error);
  }

  public abstract static class Base implements Callback<String> {}

  public abstract static class Template {
    public final void deliver(String value) {
      onSuccess(value);
    }

    protected abstract void onSuccess(String value);

    protected abstract void onFailure(Exception error);
  }

  public <T> void get(Script<Callback<T>> script, Callback<T> callback) throws Exception {
    script.play(callback);
  }

  public <T> void getAgain(Script<Callback<T>> script, Callback<T> callback) throws Exception {
    get(script, callback);
  }

  public Store download(Script<Download> script, Download callback) throws Exception {
    script.play(callback);
    return this;
  }

  public void pair(Script<Object[]> script, Consumer<String> ok, Consumer<Throwable> failed)
      throws Exception {
    script.play(new Object[] {ok, failed});
  }

  public void outcome(Script<Consumer<Outcome<String>>> script, Consumer<Outcome<String>> callback)
      throws Exception {
    script.play(callback);
  }

  public void count(Script<Counting> script, Counting callback) throws Exception {
    script.play(callback);
  }

  public void template(Script<Template> script, Template callback) throws Exception {
    script.play(callback);
  }

  public void visit(int times, Consumer<Integer> visitor) {
    for (int i = 0; i < times; i++) {
      visitor.accept(i);
    }
  }

  public void addListener(Callback<String> listener) {
    listener.complete(null, "one");
    listener.complete(null, "two");
  }

  public void follow(String topic, Listener listener) {
    listener.onMessage("one");
    listener.onMessage("two");
  }

  public void subscribe(Consumer<String> next, Consumer<Throwable> failed) {
    next.accept("one");
    next.accept("two");
  }

  /** Wide locals, a loop back to the first instruction, a lock and handlers, for the rewriter. */
  public static synchronized long awkward(long n, double d, Callback<Long> callback) {
    while (n > 3) {
      n--;
    }
    try {
      synchronized (Store.class) {
        if (d < 0) {
          throw new IllegalArgumentException("negative");
        }
        callback.complete(null, n);
        return n;
      }
    } catch (IllegalArgumentException e) {
      callback.complete(e, null);
      return -1;
    }
  }
}
