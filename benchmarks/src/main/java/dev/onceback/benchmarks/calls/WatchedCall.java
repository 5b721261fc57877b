package dev.onceback.benchmarks.calls;

import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A call to a library that compares its callback, and so is given the very object. */
@State(Scope.Thread)
public class WatchedCall {
  private final Registry registry = new Registry();
  private long delivered;
  private final Callback object = new Counting();
  private final Callback lambda = (error, value) -> delivered++;

  /** The library. */
  public static final class Registry {
    private static final Callback NONE = (error, value) -> {};

    private Callback pending = NONE;

    @SuppressWarnings("ReferenceEquality")
    public void get(Callback callback) {
      if (callback != NONE) {
        pending = callback;
      }
    }

    void complete() {
      pending.complete(null, "value");
    }
  }

  private final class Counting implements Callback {
    @Override
    public void complete(@Nullable Throwable error, String value) {
      delivered++;
    }
  }

  @Setup
  public void checkGuarantees() {
    registry.get(new Counting());
    registry.complete();
    registry.complete();
    Check.deliveries(1, delivered);
  }

  @Benchmark
  public void sameObject() {
    registry.get(object);
    registry.complete();
  }

  @Benchmark
  public void sameLambda() {
    registry.get(lambda);
    registry.complete();
  }

  @Benchmark
  public void newObject() {
    registry.get(new Counting());
    registry.complete();
  }
}
