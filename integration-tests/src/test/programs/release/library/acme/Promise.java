package acme;

import java.util.concurrent.CompletableFuture;

/** A library's own future. */
public final class Promise<V> {
  private final CompletableFuture<V> future;

  public Promise(CompletableFuture<V> future) {
    this.future = future;
  }

  public static <V> Promise<V> of(CompletableFuture<V> future) {
    return new Promise<>(future);
  }

  public V await() {
    return future.join();
  }
}
