package client;

import acme.Probe;
import acme.Store;
import dev.onceback.Callback;
import dev.onceback.Callbacks;
import dev.onceback.Loop;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import support.Await;

/** Uses the runtime library and a guarded method together. */
public final class WithRuntime implements Supplier<String> {
  @Override
  public String get() {
    Store store = new Store();
    CompletableFuture<Thread> ranOn = new CompletableFuture<>();
    Loop.run(() -> store.get("key", (error, value) -> ranOn.complete(Thread.currentThread())));
    String both =
        Probe.of(
            store,
            "get",
            (key, heard) -> {
              Callback<String> once = Callbacks.once((error, value) -> heard.accept(value));
              store.get(key, once::complete);
            });
    return both
        + (Await.value(ranOn).equals(Thread.currentThread()) ? ", one loop" : ", two loops");
  }
}
