package app;

import acme.Cache;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import support.Await;

/** Blocking code and contexts that stop, on Vert.x 3 to 5. An argument is a scene and a model. */
public final class AwayFromVertx {
  private static final Object ABSENT = new Object();

  public static void main(String[] scenes) {
    try {
      for (String scene : scenes) {
        String[] words = scene.split(" ", -1);
        System.out.println(scene + ": " + play(words[0], words[1]));
      }
      System.exit(0);
    } catch (Throwable e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private static Object play(String scene, String model) throws ReflectiveOperationException {
    Vertx vertx = Vertx.vertx(new VertxOptions().setWorkerPoolSize(1));
    Context context = OnVertx.deploy(vertx, model);
    Await.until(() -> vertx.deploymentIDs().contains(context.deploymentID()));
    Runnable close = () -> await(vertx, "close");
    return switch (scene) {
      case "blocking" -> place(blocking(context));
      case "duplicate" -> place(tasks(duplicate(context)));
      case "blockingDuplicate" -> place(blocking(duplicate(context)));
      case "waiting" -> waitForCallbacks(blocking(context));
      case "undeployed" ->
          chain(tasks(context), () -> await(vertx, "undeploy", context.deploymentID()));
      case "closed" -> chain(tasks(context), close);
      case "blockingClosed" -> outlive(blocking(context), close);
      case "timeoutClosed" -> timeOut(tasks(context), close);
      default -> throw new IllegalArgumentException(scene);
    };
  }

  private static String place(Executor executor) {
    CompletableFuture<String> place = new CompletableFuture<>();
    executor.execute(() -> {
      Context own = Vertx.currentContext();
      Cache.get(
          "key",
          (value, error) -> {
            Context found = Vertx.currentContext();
            place.complete(
                (Context.isOnEventLoopThread() ? "on the loop, " : "off the loop, ")
                    + (found == null ? "no" : found.equals(own) ? "own" : "another")
                    + " context");
          });
    });
    return Await.value(place);
  }

  /** What blocking code hears in its own context, while it waits for that. */
  private static List<String> waitForCallbacks(Executor executor) {
    CompletableFuture<List<String>> result = new CompletableFuture<>();
    executor.execute(() -> {
      Context own = Vertx.currentContext();
      Thread caller = Thread.currentThread();
      List<String> heard = new CopyOnWriteArrayList<>();
      Consumer<String> hear =
          word -> {
            boolean right =
                own.equals(Vertx.currentContext()) && !caller.equals(Thread.currentThread());
            heard.add(right ? word : word + " misplaced");
          };
      for (String key : List.of("0", "1", "2")) {
        Cache.get(key, (value, error) -> hear.accept(value));
      }
      Cache.get("nested", (key, none) -> Cache.get(key, (value, error) -> hear.accept(value)));
      Await.until(() -> heard.size() == 4);
      Cache.lose((value, error) -> hear.accept(error.getClass().getSimpleName()));
      Await.until(() -> heard.size() == 5);
      result.complete(heard);
    });
    return Await.value(result);
  }

  /** Each callback makes the next call, until a hundred have been made after the stop. */
  private static String chain(Executor executor, Runnable stop) {
    AtomicInteger left = new AtomicInteger(Integer.MAX_VALUE);
    executor.execute(() -> link(left));
    Await.until(() -> left.get() < Integer.MAX_VALUE);
    stop.run();
    left.set(100);
    Await.until(() -> left.get() == 0);
    return "unbroken";
  }

  private static void link(AtomicInteger left) {
    if (left.decrementAndGet() > 0) {
      Cache.get("key", (value, error) -> link(left));
    }
  }

  /** One call is made before the context is told to stop, and two once it has been. */
  private static List<String> outlive(Executor executor, Runnable stop) {
    List<String> heard = new CopyOnWriteArrayList<>();
    Consumer<String> call = key -> Cache.get(key, (value, error) -> heard.add(value));
    CompletableFuture<Void> working = new CompletableFuture<>();
    CompletableFuture<Void> stopping = new CompletableFuture<>();
    executor.execute(() -> {
      call.accept("0");
      working.complete(null);
      try {
        stopping.get();
      } catch (Exception interrupted) {
        // Some versions wait for this task, which they interrupt, before they stop.
      }
      call.accept("1");
      call.accept("2");
    });
    Await.value(working);
    stop.run();
    stopping.complete(null);
    Await.until(() -> heard.size() == 3);
    return heard.stream().sorted().toList();
  }

  private static String timeOut(Executor executor, Runnable stop) {
    CompletableFuture<Void> called = new CompletableFuture<>();
    CompletableFuture<Throwable> failure = new CompletableFuture<>();
    executor.execute(() -> {
      Cache.lose((value, error) -> failure.complete(error));
      called.complete(null);
    });
    Await.value(called);
    stop.run();
    return Await.value(failure).getClass().getSimpleName();
  }

  private static Executor tasks(Context context) {
    return task -> context.runOnContext(none -> task.run());
  }

  private static Executor blocking(Context context) {
    return task -> {
      Callable<Object> callable =
          () -> {
            task.run();
            return null;
          };
      Handler<Object> handler = promise -> task.run();
      Handler<Object> ignore = result -> {};
      if (invoke(Context.class, context, "executeBlocking", callable) == ABSENT) {
        invoke(Context.class, context, "executeBlocking", handler, ignore);
      }
    };
  }

  private static Context duplicate(Context context) throws ReflectiveOperationException {
    Method duplicate = context.getClass().getMethod("duplicate");
    duplicate.setAccessible(true);
    return (Context) duplicate.invoke(context);
  }

  /** Calls a method that takes a handler up to version 4, and returns a future in version 5. */
  private static void await(Vertx vertx, String name, Object... arguments) {
    CompletableFuture<Object> done = new CompletableFuture<>();
    Handler<Object> handler = done::complete;
    Object[] withHandler = Arrays.copyOf(arguments, arguments.length + 1);
    withHandler[arguments.length] = handler;
    if (invoke(Vertx.class, vertx, name, withHandler) == ABSENT) {
      Object future = invoke(Vertx.class, vertx, name, arguments);
      invoke(Future.class, future, "onComplete", handler);
    }
    Await.value(done);
  }

  private static Object invoke(Class<?> type, Object target, String name, Object... arguments) {
    for (Method method : type.getMethods()) {
      boolean fits =
          method.getName().equals(name) && method.getParameterCount() == arguments.length;
      for (int i = 0; fits && i < arguments.length; i++) {
        fits = method.getParameterTypes()[i].isInstance(arguments[i]);
      }
      if (fits) {
        try {
          return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
          throw new LinkageError(name, e);
        }
      }
    }
    return ABSENT;
  }
}
