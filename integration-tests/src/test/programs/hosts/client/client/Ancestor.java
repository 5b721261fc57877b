package client;

import java.util.concurrent.CompletableFuture;

public class Ancestor {
  public CompletableFuture<String> send(String key) {
    return CompletableFuture.completedFuture("inherited " + key);
  }
}
