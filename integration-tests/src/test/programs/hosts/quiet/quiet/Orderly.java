package quiet;

import acme.Desk;
import acme.Probe;
import java.util.concurrent.CompletableFuture;
import support.Await;

/** Keeps the contract, so that there is nothing to find. */
public final class Orderly {
  private Orderly() {}

  public static void main(String[] arguments) {
    Desk desk = new Desk();
    desk.hold((error, value) -> {
      StackTraceElement caller = new Throwable().getStackTrace()[1];
      boolean guarded =
          StackWalker.getInstance()
              .walk(frames -> frames.anyMatch(it -> it.getClassName().contains("$Onceback")));
      System.out.println(guarded ? "guarded" : "called by " + caller);
    });
    CompletableFuture<?> future = Probe.call(desk, "hold");
    desk.completeAll(null, "overloaded");
    System.out.println(Await.value(future));
  }
}
