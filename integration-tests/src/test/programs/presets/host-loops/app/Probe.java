package app;

import acme.Cache;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import support.Await;

/** Makes synchronous calls on a loop, and prints when and where their callbacks ran. */
final class Probe {
  private Probe() {}

  /**
   * Two calls are made in one task, and a third by the first one's callback.
   *
   * @param place tells where the current thread is, as the loop's own library sees it
   */
  static void run(String label, Executor loop, Supplier<Object> place) {
    List<String> events = new CopyOnWriteArrayList<>();
    CompletableFuture<Void> done = new CompletableFuture<>();
    loop.execute(() -> {
      Object home = Objects.requireNonNull(place.get());
      Supplier<String> where = () -> home.equals(place.get()) ? "" : " elsewhere";
      Cache.get(
          "first",
          (first, error) -> {
            events.add(first + where.get());
            Cache.get(
                "nested",
                (nested, none) -> {
                  events.add(nested + where.get());
                  done.complete(null);
                });
          });
      Cache.get("second", (second, error) -> events.add(second + where.get()));
      events.add("task ended");
    });
    Await.value(done);
    Await.until(() -> events.size() == 4);
    System.out.println(label + ": " + events);
  }
}
