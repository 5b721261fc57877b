package app;

import acme.Cache;
import dev.onceback.Loop;
import io.micrometer.context.ContextRegistry;
import io.netty.util.concurrent.DefaultEventExecutor;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import support.Await;

/** Makes calls for a, for b and for nobody, and prints the request that each callback sees. */
public final class Places {
  private static final Executor POOL = Executors.newSingleThreadExecutor();

  private static int successes;

  /** The executor that a rule names. */
  public static final class Pool implements Executor {
    @Override
    public void execute(Runnable task) {
      POOL.execute(task);
    }
  }

  public static void main(String[] args) {
    try {
      play();
    } catch (Throwable e) {
      e.printStackTrace();
      System.exit(1);
    }
    System.exit(0);
  }

  private static void play() {
    Await.value(see(Cache::get)); // The accessor is registered only after the first deferral.
    ContextRegistry.getInstance().registerThreadLocalAccessor("request", Request.LOCAL);

    System.out.println("tick thread: " + seen(calls(Cache::get)));
    System.out.println("timeout: " + seen(calls(Cache::lose)));

    CompletableFuture<List<CompletableFuture<String>>> inLoop = new CompletableFuture<>();
    Runnable[] end = new Runnable[1];
    Loop.run(() -> {
      inLoop.complete(calls(Cache::get));
      end[0] = Request.begin("own");
    });
    System.out.println("Loop.run: " + seen(inLoop.join()) + ", then " + Request.current());
    end[0].run();

    Executor netty = new DefaultEventExecutor();
    List<CompletableFuture<String>> onNetty =
        Await.value(CompletableFuture.supplyAsync(() -> calls(Cache::get), netty));
    System.out.println("event loop: " + seen(onNetty) + ", then " + currentOn(netty));

    POOL.execute(() -> Request.begin("own"));
    System.out.println(
        "executor: " + seen(calls(Cache::getOnExecutor)) + ", then " + currentOn(POOL));

    System.out.println("overflow: " + overflow());

    Runnable fail =
        () -> {
          throw new UnsupportedOperationException();
        };
    ContextRegistry.getInstance()
        .registerThreadLocalAccessor("unwritable", () -> "value", value -> fail.run(), fail)
        .<String>registerThreadLocalAccessor(
            "unreadable",
            () -> {
              fail.run();
              return null;
            },
            value -> {},
            () -> {})
        .registerThreadLocalAccessor("request", Request.LOCAL);
    System.out.println("accessors that throw: " + seen(calls(Cache::get)));
  }

  private static List<CompletableFuture<String>> calls(
      Consumer<BiConsumer<String, Throwable>> method) {
    CompletableFuture<CompletableFuture<String>> a = new CompletableFuture<>();
    CompletableFuture<CompletableFuture<String>> b = new CompletableFuture<>();
    Request.within("a", () -> a.complete(see(method)));
    Request.within("b", () -> b.complete(see(method)));
    return List.of(a.join(), b.join(), see(method), see(method));
  }

  private static CompletableFuture<String> see(Consumer<BiConsumer<String, Throwable>> method) {
    CompletableFuture<String> seen = new CompletableFuture<>();
    method.accept((value, error) -> {
      String request = Request.current();
      Request.begin("left behind");
      seen.complete(request);
    });
    return seen;
  }

  private static List<String> seen(List<CompletableFuture<String>> calls) {
    return calls.stream().map(Await::value).toList();
  }

  private static String currentOn(Executor executor) {
    return Await.value(CompletableFuture.supplyAsync(Request::current, executor));
  }

  /** Calls with no stack left, then with a frame more, and so on until calls succeed. */
  private static String overflow() {
    AtomicInteger delivered = new AtomicInteger();
    AtomicInteger strangers = new AtomicInteger();
    Thread caller = Thread.currentThread();
    BiConsumer<String, Throwable> callback =
        (value, error) -> {
          // With too little stack to be deferred, it runs in place, in its caller's own context.
          if (!Thread.currentThread().equals(caller)) {
            strangers.addAndGet(Request.current().contains("left behind") ? 1 : 0);
            Request.begin("left behind");
          }
          delivered.incrementAndGet();
        };
    int before = Cache.completed;
    Cache.get(callback);
    Request.within("deep", () -> atEveryDepth(callback));
    Await.until(() -> delivered.get() >= Cache.completed - before);
    return "none lost, strangers=" + strangers + ", then " + seen(calls(Cache::get));
  }

  @SuppressWarnings("InfiniteRecursion")
  private static void atEveryDepth(BiConsumer<String, Throwable> callback) {
    try {
      atEveryDepth(callback);
    } catch (StackOverflowError expected) {
      // The calls start here.
    }
    if (successes < 200) {
      Cache.get(callback);
      successes++;
    }
  }
}
