package app;

import acme.Cache;
import java.util.concurrent.CompletableFuture;
import org.slf4j.MDC;
import support.Await;

/** The first to use the MDC is a callback, and another has been deferred behind it already. */
public final class LateLogging {
  public static void main(String[] args) {
    CompletableFuture<Void> bothDeferred = new CompletableFuture<>();
    Cache.get((value, error) -> {
      bothDeferred.join();
      MDC.put("request", "left behind");
    });
    CompletableFuture<String> next = see();
    bothDeferred.complete(null);
    System.out.println(Await.value(next));
    MDC.put("request", "own");
    System.out.println(Await.value(see()));
  }

  private static CompletableFuture<String> see() {
    CompletableFuture<String> seen = new CompletableFuture<>();
    Cache.get((value, error) -> seen.complete(MDC.get("request")));
    return seen;
  }
}
