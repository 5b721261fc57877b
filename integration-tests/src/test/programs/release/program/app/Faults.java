package app;

import acme.Faulty;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Causes each kind of finding. */
public final class Faults {
  private Faults() {}

  public static void main(String[] args) {
    Faulty library = new Faulty();

    for (int i = 0; i < 3; i++) {
      library.hold((error, value) -> {});
      library.finish();
      library.fail();
    }
    // More types of exception than are logged, so that a limit is reached.
    List.of(
            new ArithmeticException(),
            new ArrayStoreException(),
            new ClassCastException(),
            new IllegalStateException(),
            new IndexOutOfBoundsException(),
            new InterruptedException(),
            new NumberFormatException(),
            new SecurityException(),
            new UnsupportedOperationException())
        .forEach(library::fail);

    library.atOnce((error, value) -> {});
    library.untraced((error, value) -> {});

    library.hold((error, value) -> {
      throw new IllegalArgumentException("a bug in the callback");
    });
    library.finish();

    try {
      library.refuse((error, value) -> {});
    } catch (IllegalStateException e) {
      library.fail();
    }

    CompletableFuture<Throwable> timedOut = new CompletableFuture<>();
    library.lose((error, value) -> timedOut.complete(error));
    timedOut.join();
    library.finish();

    library.hold(new Faulty.Base() {});
  }
}
