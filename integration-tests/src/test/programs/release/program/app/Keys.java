package app;

import static app.Overloads.print;

import acme.Callback;
import acme.keys.Handles;
import acme.keys.Policies;
import acme.keys.Shapes;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.nio.channels.AsynchronousServerSocketChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/** Prints the effect of each key of every-key.properties. */
public final class Keys {
  public static final class OwnTick implements Executor {
    @Override
    public void execute(Runnable task) {
      new Thread(task, "own-tick").start();
    }
  }

  private static final class Subclass extends Policies.Base {
    private final Callback<String> target;

    Subclass(Callback<String> target) {
      this.target = target;
    }

    @Override
    public void complete(Throwable error, String value) {
      target.complete(error, value);
    }
  }

  private record Trusted(Callback<String> target) implements Callback<String> {
    @Override
    public void complete(Throwable error, String value) {
      target.complete(error, value);
    }
  }

  private Keys() {}

  public static void main(String[] args) throws JMException {
    policies(new Policies());
    shapes(new Shapes());
    handles(new Handles());
    System.out.println("preset: " + methods(AsynchronousServerSocketChannel.class, "accept"));
    System.out.println("jmx: " + awaitMBean());
  }

  private static void policies(Policies library) {
    hear("mode=enforce", library::enforced);
    hear("mode=report", library::reported);
    hear("mode=strict", library::strict);
    hear("trace=off", library::untraced);
    hear("exclude", library::excluded);
    hear("a rule's exclude", library::excludedByRule);
    hear("requires", library::unmet);
    hear("subclasses=wrap", callback -> library.wrapped(new Subclass(callback)));
    hear("subclasses=skip", callback -> library.skipped(new Subclass(callback)));
    hear("trusted", callback -> library.trusting(new Trusted(callback)));
    hear("callback", library::typed);
    hear("another callback", c -> library.typed(0, (value, error) -> c.complete(error, value)));
    hear("calls", library::calling);
    hear("calls nothing", library::notCalling);
    hear("throws=caller", library::throwsToCaller);
    hear("throws=callback", library::throwsToCallback);
    System.out.println("tick=auto defers: " + !threadOf(library::deferred).equals("main"));
    System.out.println("tick=class: " + threadOf(library::executed));
    CompletableFuture<String> waiting = library.accept();
    print("timeout", library.lost());
    System.out.println("waits=forever is pending: " + !waiting.isDone());
    System.out.println("overloads=off: " + methods(Policies.class, "withoutOverload"));
    print("suffix", library.suffixedSpäter());
    print("name", library.renamedAgain());
  }

  private static void shapes(Shapes library) {
    print("success", library.charge(5));
    print("failure", library.charge(-5));
    print("cancelled", library.charge(0));
    print("item", library.query());
    print("result", library.post(true));
    print("error", library.post(false));
    print("ok", library.fetch(204));
    print("exception", library.fetch(404));
    library.fetch(
        -1,
        (code, path, context, data) -> System.out.println("failcode: " + code + ", " + context),
        "the context");
  }

  private static void handles(Handles library) {
    library.byDefault().cancel(true);
    library.never().cancel(true);
    library.byReceiver().cancel(true);
    library.byReturned().cancel(true);
    library.byArgument(library.new Handle("the argument")).cancel(true);
    library.byCallback().cancel(true);
    System.out.println("cancel: " + library.events);
    library.events.clear();
    library.owned((error, value) -> {});
    library.shared((error, value) -> {});
    library.nested((error, value) -> {});
    System.out.println("close: " + library.events);
  }

  /** Prints what reaches the callback and the caller before the call is over. */
  private static void hear(String scene, Consumer<Callback<String>> method) {
    List<String> heard = new ArrayList<>();
    try {
      method.accept((error, value) -> heard.add(error == null ? value : Overloads.describe(error)));
    } catch (IllegalStateException e) {
      heard.add("thrown at the caller");
    }
    System.out.println(scene + ": " + heard);
  }

  private static String threadOf(Consumer<Callback<String>> method) {
    CompletableFuture<String> thread = new CompletableFuture<>();
    method.accept((error, value) -> thread.complete(Thread.currentThread().getName()));
    return thread.join();
  }

  private static List<String> methods(Class<?> type, String prefix) {
    return Arrays.stream(type.getDeclaredMethods())
        .map(Method::getName)
        .filter(name -> name.startsWith(prefix))
        .sorted()
        .toList();
  }

  private static boolean awaitMBean() throws JMException {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName name = new ObjectName("dev.onceback:type=Findings");
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    while (!server.isRegistered(name) && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(10_000_000);
    }
    return server.isRegistered(name);
  }
}
