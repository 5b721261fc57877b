package app;

import acme.Cache;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.apache.logging.log4j.ThreadContext;
import support.Await;

/** Changes its context straight after a call, and has a callback leave one behind. */
public final class OnlyLog4j {
  public static void main(String[] args) {
    ThreadContext.put("request", "42");
    ThreadContext.put("user", "ada");
    ThreadContext.push("outer");
    ThreadContext.push("inner");
    CompletableFuture<Void> changed = new CompletableFuture<>();
    Cache.get((value, error) -> changed.join());
    CompletableFuture<String> first = see();
    ThreadContext.pop();
    ThreadContext.clearAll();
    CompletableFuture<String> second = see();
    changed.complete(null);
    System.out.println(Await.value(first));
    System.out.println(Await.value(second));
  }

  private static CompletableFuture<String> see() {
    CompletableFuture<String> seen = new CompletableFuture<>();
    Cache.get((value, error) -> {
      seen.complete(
          new TreeMap<>(ThreadContext.getContext()) + " " + ThreadContext.cloneStack().asList());
      ThreadContext.put("left", "behind");
      ThreadContext.push("left behind");
    });
    return seen;
  }
}
