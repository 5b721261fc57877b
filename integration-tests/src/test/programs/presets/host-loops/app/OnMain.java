package app;

import acme.Cache;
import java.util.concurrent.CompletableFuture;
import support.Await;

public final class OnMain {
  public static void main(String[] args) {
    CompletableFuture<Thread> ran = new CompletableFuture<>();
    Cache.get("key", (value, error) -> ran.complete(Thread.currentThread()));
    System.out.println("deferred: " + !Await.value(ran).equals(Thread.currentThread()));
  }
}
