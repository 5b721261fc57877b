package app;

import acme.Cache;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.ContextStorage;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import support.Await;

/** Has the libraries, but defers a callback before it has used any. */
public final class Unused {
  public static void main(String[] arguments) throws ClassNotFoundException {
    boolean prepare = arguments.length > 0;
    if (prepare) {
      Class.forName("org.slf4j.Logger");
      Class.forName("org.apache.logging.log4j.Logger");
      Class.forName("org.apache.logging.log4j.Level");
      Class.forName("io.opentelemetry.context.Context");
    }
    CompletableFuture<String> heard = new CompletableFuture<>();
    Cache.get((value, error) -> heard.complete(value));
    System.out.println(Await.value(heard));
    if (prepare) {
      System.out.println("wrapper in force: " + Storage.wrap());
    }
  }

  private static final class Storage {
    static boolean wrap() {
      AtomicBoolean wrapped = new AtomicBoolean();
      ContextStorage.addWrapper(storage -> {
        wrapped.set(true);
        return storage;
      });
      return Context.current() != null && wrapped.get();
    }
  }
}
