package web;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import support.Await;

/** What a callback was told, and on which thread. */
public final class Heard {
  private final Thread caller = Thread.currentThread();
  private final List<String> events = new CopyOnWriteArrayList<>();

  public synchronized void add(String event) {
    events.add(Thread.currentThread() == caller ? event + " on the caller's thread" : event);
  }

  public boolean isEmpty() {
    return events.isEmpty();
  }

  public String await() {
    Await.until(() -> !events.isEmpty());
    return String.join(", ", events);
  }

  /** Like {@code IOException < TimeoutException} for an exception and its cause. */
  public static String chain(Throwable error) {
    String name = error.getClass().getSimpleName();
    return error.getCause() == null ? name : name + " < " + chain(error.getCause());
  }
}
