package client;

import acme.Probe;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Inherits a method that an overload of the usual name would override. */
public final class Heir extends Ancestor implements Supplier<String> {
  public void send(String key, BiConsumer<String, Throwable> callback) {
    callback.accept(key, null);
    callback.accept(key + " again", null);
  }

  @Override
  public String get() {
    CompletableFuture<String> inherited = send("key");
    return Probe.of(this, "sendFuture", (key, heard) -> send(key, (v, e) -> heard.accept(v)))
        + ", "
        + inherited.join();
  }
}
