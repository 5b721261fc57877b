package benchmarks.calls;

import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicBoolean;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.slf4j.LoggerFactory;

/** A call that is completed after it has returned. */
@State(Scope.Thread)
public class GuardedCall {
  @Param("NONE")
  public Guard guard = Guard.NONE;

  private final Store store = new Store();
  private long delivered;
  private int turn;
  private Runnable checkTimeout = () -> {};

  private final Callback one = (error, value) -> delivered++;
  private final Callback[] five = {
    one,
    (error, value) -> delivered += 2,
    (error, value) -> delivered += 3,
    (error, value) -> delivered += 4,
    (error, value) -> delivered += 5
  };

  @Setup
  public void start() {
    checkTimeout = Check.timeout(guard);
    checkGuarantees();
  }

  /** The other callbacks wait until now, so that the JIT compiler does not see their classes. */
  @TearDown
  public void stop() {
    checkTimeout.run();
    checkGuarantees();
    for (Callback each : five) {
      Check.wrapper(guard, store, each);
    }
  }

  private void checkGuarantees() {
    Check.wrapper(guard, store, one);
    Check.deliveries(guard == Guard.NONE ? 2 : 1, twice(one));
    Check.deliveries(1, twice(new Once(one)));
    Check.deliveries(1, twice(proxy(one)));
  }

  private long twice(Callback callback) {
    long before = delivered;
    store.get(callback);
    store.complete();
    store.complete();
    return delivered - before;
  }

  @Benchmark
  public void asGiven() {
    store.get(one);
    store.complete();
  }

  /** Starts SLF4J, whose MDC a timeout must then capture. */
  @State(Scope.Thread)
  public static class Logging {
    @Setup
    public void start() {
      LoggerFactory.getILoggerFactory();
    }
  }

  @Benchmark
  public void whileLogging(Logging started) {
    asGiven();
  }

  @Benchmark
  public void wrapped() {
    store.get(new Once(one));
    store.complete();
  }

  @Benchmark
  public void proxied() {
    store.get(proxy(one));
    store.complete();
  }

  @Benchmark
  public void fiveAsGiven() {
    store.get(next());
    store.complete();
  }

  @Benchmark
  public void fiveWrapped() {
    store.get(new Once(next()));
    store.complete();
  }

  private Callback next() {
    turn = turn == five.length - 1 ? 0 : turn + 1;
    return five[turn];
  }

  private static Callback proxy(Callback callback) {
    AtomicBoolean done = new AtomicBoolean();
    return (Callback)
        Proxy.newProxyInstance(
            Callback.class.getClassLoader(),
            new Class<?>[] {Callback.class},
            (proxy, method, arguments) ->
                done.compareAndSet(false, true) ? method.invoke(callback, arguments) : null);
  }
}
