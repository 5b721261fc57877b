package acme;

import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import support.Await;

/** Tells what became of a method that calls back twice with its key, before it returns. */
public final class Probe {
  public interface Call {
    void make(String key, Consumer<String> heard) throws Exception;
  }

  private Probe() {}

  /** Like "guarded overloaded". */
  public static String of(Object target, String name, Call call) {
    return guard(call) + " " + overload(target, name, "key");
  }

  /** Makes two calls, since deferred callbacks keep their order: the second ends the first. */
  public static String guard(Call call) {
    Thread caller = Thread.currentThread();
    List<String> heard = new CopyOnWriteArrayList<>();
    Consumer<String> listener =
        value -> heard.add(Thread.currentThread().equals(caller) ? "early" : value);
    try {
      call.make("a", listener);
      call.make("b", listener);
    } catch (Exception e) {
      throw new AssertionError(e);
    }
    Await.until(() -> heard.size() >= 2);
    if (heard.equals(List.of("a", "b"))) {
      return "guarded";
    }
    if (heard.equals(List.of("early", "early"))) {
      return "undeferred";
    }
    return heard.equals(List.of("early", "early", "early", "early")) ? "unguarded" : "" + heard;
  }

  /** Expects the overload's future to hold the first argument. */
  public static String overload(Object target, String name, Object... arguments) {
    CompletableFuture<?> future = call(target, name, arguments);
    if (future == null) {
      return "plain";
    }
    return Await.value(future).equals(arguments[0]) ? "overloaded" : "wrong: " + future.join();
  }

  /** Calls an overload, or returns null if there is none. */
  public static CompletableFuture<?> call(Object target, String name, Object... arguments) {
    for (Method method : target.getClass().getMethods()) {
      if (method.getName().equals(name)
          && method.getParameterCount() == arguments.length
          && method.getReturnType() == CompletableFuture.class) {
        try {
          return (CompletableFuture<?>) method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
          throw new LinkageError(e.getMessage(), e);
        }
      }
    }
    return null;
  }
}
