package acme;

import java.util.ArrayList;
import java.util.List;

/** Cancels by the callback, and leaves the calling to a class that loads later. */
public class Downloads {
  private final List<Callback<String>> waiting = new ArrayList<>();

  public void fetch(String url, Callback<String> callback) {
    enqueue(url, callback);
  }

  public void enqueue(String url, Callback<String> callback) {
    waiting.add(callback);
  }

  public void abandon(Callback<String> callback) {
    waiting.remove(callback);
  }

  public void finish(int times) {
    List<Callback<String>> due = List.copyOf(waiting);
    waiting.clear();
    for (Callback<String> callback : due) {
      Notifier.tell(callback, times);
    }
  }

  static final class Notifier {
    private Notifier() {}

    static void tell(Callback<String> callback, int times) {
      if (times > 0) {
        callback.done("first", null);
      }
      if (times > 1) {
        callback.done("second", null);
      }
    }
  }
}
