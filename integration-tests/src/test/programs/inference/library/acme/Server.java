package acme;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Offers each request to its handlers, until one accepts. */
public final class Server {
  private Server() {}

  public interface Callback {
    default void succeeded() {}

    default void failed(Throwable error) {}
  }

  public interface Handler {
    boolean handle(String path, Callback callback);
  }

  private static final class Exchange implements Callback {
    final CompletableFuture<Integer> status = new CompletableFuture<>();

    @Override
    public void succeeded() {
      status.complete(200);
    }

    @Override
    public void failed(Throwable error) {
      status.complete(500);
    }
  }

  public static CompletableFuture<Integer> request(String path, List<Handler> handlers) {
    Exchange exchange = new Exchange();
    if (handlers.stream().noneMatch(handler -> handler.handle(path, exchange))) {
      exchange.status.complete(404);
    }
    return exchange.status;
  }
}
