package acme;

import java.lang.ref.WeakReference;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** One class for each way in which a library can know its callback by more than its interface. */
public final class Habits {
  private Habits() {}

  public static class Sentinel {
    public static final Callback<String> QUIET = (value, error) -> {};

    @SuppressWarnings("ReferenceEquality")
    public boolean write(Callback<String> callback) {
      callback.done("written", null);
      return callback == QUIET;
    }
  }

  public static class Monitor {
    public void send(Callback<String> callback) {
      Runnable work =
          () -> {
            synchronized (callback) {
              callback.done("sent", null);
            }
          };
      work.run();
    }
  }

  public static class Weak {
    private WeakReference<Callback<String>> kept = new WeakReference<>(null);

    public void load(Callback<String> callback) {
      kept = new WeakReference<>(callback);
    }

    public void finish() {
      Callback<String> callback = kept.get();
      if (callback != null) {
        callback.done("loaded", null);
      }
    }
  }

  public static class HandBack {
    private Callback<String> current;

    public void start(Callback<String> callback) {
      current = callback;
    }

    public Callback<String> current() {
      return current;
    }
  }

  public static class Lender {
    public void read(Callback<StringBuilder> callback) {
      StringBuilder pooled = new StringBuilder();
      try {
        pooled.append("lent");
        callback.done(pooled, null);
      } finally {
        release(pooled);
      }
    }

    private static void release(StringBuilder pooled) {
      pooled.setLength(0);
    }
  }

  /** Its future completes only after the callback has run. */
  public static class Staged {
    public CompletableFuture<String> send(Callback<String> callback) {
      return CompletableFuture.completedFuture("sent").whenComplete(callback::done);
    }

    public Future<String> refuse(Callback<String> callback) {
      callback.done(null, new IllegalStateException());
      return CompletableFuture.failedFuture(new IllegalStateException());
    }
  }

  /** A callback class with state, which no wrapper could share. */
  public abstract static class Counting {
    public int attempts;

    public abstract void onSuccess(String value);

    public abstract void onFailure(Throwable error);
  }

  public static class Stateful {
    public void twice(Counting callback) {
      callback.attempts++;
      callback.onSuccess("first");
      callback.onFailure(new IllegalStateException("second"));
    }

    public void never(Counting callback) {}

    public void once(Counting callback) {
      callback.attempts++;
      callback.onSuccess("written");
    }
  }

  /** A loop that is its own callback, and also waits on other things through references to that. */
  public static class Pump extends Counting {
    public Consumer<String> resume = this::onSuccess;
    public int steps;

    @Override
    public void onSuccess(String value) {
      steps++;
    }

    @Override
    public void onFailure(Throwable error) {}

    public void skip() {
      onSuccess("skipped");
    }
  }

  public static class Driver {
    public int pump() {
      Pump pump = new Pump();
      new Stateful().once(pump);
      pump.resume.accept("read");
      pump.skip();
      return pump.steps;
    }
  }
}
