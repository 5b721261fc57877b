package app;

import acme.Cache;
import io.netty.util.concurrent.DefaultEventExecutor;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.SingleThreadEventExecutor;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import support.Await;

/** Blocking handlers, and Netty loops that stop. */
public final class AwayFromNetty {
  public static void main(String[] args) {
    EventExecutor blocking = new DefaultEventExecutor();
    CompletableFuture<Boolean> stayed = new CompletableFuture<>();
    blocking.execute(
        () -> Cache.get("key", (value, error) -> stayed.complete(blocking.inEventLoop())));
    System.out.println("blocking handler: " + (Await.value(stayed) ? "on its own executor" : "?"));

    System.out.println(
        "graceful: " + heard(blocking, () -> blocking.shutdownGracefully(0, 0, TimeUnit.SECONDS)));
    System.out.println("died: " + heard(new Dying(), () -> {}));

    EventExecutor last = new Dying();
    last.execute(
        () -> Cache.get("died just before exit", (value, error) -> System.out.println(value)));
    Await.until(last::isTerminated);
    System.exit(0);
  }

  private static List<String> heard(EventExecutor loop, Runnable first) {
    List<String> heard = new CopyOnWriteArrayList<>();
    loop.execute(() -> {
      first.run();
      for (String key : List.of("0", "1", "2")) {
        Cache.get(key, (value, error) -> heard.add(value));
      }
    });
    Await.until(() -> heard.size() == 3);
    return heard;
  }

  /** Runs one task, and terminates with the others still in its queue. */
  private static final class Dying extends SingleThreadEventExecutor {
    Dying() {
      super(null, (ThreadFactory) Thread::new, true);
    }

    @Override
    protected void run() {
      takeTask().run();
    }

    @Override
    protected boolean confirmShutdown() {
      return true;
    }
  }
}
