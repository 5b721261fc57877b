package acme;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps callbacks until it is told to complete them. The methods differ only in their rules. */
public class Desk {
  private final List<Callback<String>> waiting = new CopyOnWriteArrayList<>();

  public void hold(Callback<String> callback) {
    waiting.add(callback);
  }

  public void holdBriefly(Callback<String> callback) {
    waiting.add(callback);
  }

  public void holdPatiently(Callback<String> callback) {
    waiting.add(callback);
  }

  public void completeAll(Throwable error, String value) {
    waiting.forEach(callback -> callback.done(error, value));
  }
}
