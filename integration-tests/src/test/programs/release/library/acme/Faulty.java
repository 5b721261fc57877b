package acme;

import java.io.IOException;

/** One method for each kind of finding. */
public class Faulty {
  /** A callback that extends a class of the library's is not guarded. */
  public static class Base implements Callback<String> {
    @Override
    public void complete(Throwable error, String value) {}
  }

  private Callback<String> pending;

  public void hold(Callback<String> callback) {
    pending = callback;
  }

  public void lose(Callback<String> callback) {
    pending = callback;
  }

  public void finish() {
    try {
      pending.complete(null, "value");
    } catch (IllegalArgumentException e) {
      pending.complete(e, null);
    }
  }

  public void fail() {
    pending.complete(new IOException("expired"), null);
  }

  public void fail(Exception error) {
    pending.complete(error, null);
  }

  public void atOnce(Callback<String> callback) {
    callback.complete(null, "value");
  }

  public void untraced(Callback<String> callback) {
    callback.complete(null, "value");
  }

  public void refuse(Callback<String> callback) {
    pending = callback;
    throw new IllegalStateException("closed");
  }
}
