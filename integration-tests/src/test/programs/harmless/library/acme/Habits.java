package acme;

import java.lang.ref.WeakReference;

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
  }
}
