package acme;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

public record Promise<T>(CompletionStage<T> stage) {
  public static final class Own<T> extends CompletableFuture<T> {}

  public static <T> Promise<T> from(CompletionStage<T> stage) {
    return new Promise<>(stage);
  }
}
