package app;

import acme.Cache;
import dev.onceback.Loop;
import io.micrometer.context.ContextRegistry;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.logging.log4j.ThreadContext;
import support.Await;

/** An application in a loader of its own. */
public final class Deployed implements Supplier<String> {
  @Override
  public String get() {
    ContextRegistry.getInstance().registerThreadLocalAccessor("request", Request.LOCAL);
    CompletableFuture<String> deferred = new CompletableFuture<>();
    CompletableFuture<String> timedOut = new CompletableFuture<>();
    CompletableFuture<String> foreign = new CompletableFuture<>();
    Request.within(
        "a",
        () -> {
          Cache.get((value, error) -> deferred.complete(Request.current()));
          Cache.lose((value, error) -> timedOut.complete(Request.current()));
          // As on a thread of the common pool.
          Thread.currentThread().setContextClassLoader(ClassLoader.getSystemClassLoader());
          Loop.nextTick(() -> foreign.complete(Request.current()));
        });
    String seen = Await.value(deferred) + " " + Await.value(timedOut) + " " + Await.value(foreign);
    ContextRegistry.getInstance().removeThreadLocalAccessor("request");
    ThreadContext.removeStack();
    return seen;
  }
}
