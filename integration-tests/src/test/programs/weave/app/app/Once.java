package app;

import acme.Store;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import support.Await;

/** Prints what one callback hears, and whether the first of it came on the caller's thread. */
public final class Once {
  private Once() {}

  public static void main(String[] args) {
    List<String> heard = new CopyOnWriteArrayList<>();
    Thread caller = Thread.currentThread();
    new Store()
        .get(
            "key",
            (error, value) ->
                heard.add(value + (Thread.currentThread().equals(caller) ? " now" : " later")));
    Await.until(() -> !heard.isEmpty());
    System.out.println(
        args.length > 0 ? heard : heard + ", " + Await.value(new Store().get("future")));
  }
}
