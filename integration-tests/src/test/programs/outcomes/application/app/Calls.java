package app;

import acme.Gateway;
import dev.onceback.CallFailedException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Prints how each future ends. */
public final class Calls {
  public static void main(String[] arguments) {
    Gateway gateway = new Gateway();
    show(gateway.request("good"));
    show(gateway.request("bad"));
    show(gateway.request("silent"));
    show(gateway.publish("good"));
    show(gateway.publish("bad"));
    show(gateway.read("0").thenApply(data -> data.length));
    show(gateway.read("-101"));
    show(gateway.load("good"));
    show(gateway.load("bad"));
  }

  private static void show(CompletableFuture<?> future) {
    try {
      System.out.println(future.join());
    } catch (CompletionException e) {
      CallFailedException failed = (CallFailedException) e.getCause();
      System.out.println(failed.status() + " | " + failed.getMessage());
    }
  }
}
