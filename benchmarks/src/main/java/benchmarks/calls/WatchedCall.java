package benchmarks.calls;

import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A call to a library that compares its callback, and so is given the very object. */
@State(Scope.Thread)
public class WatchedCall {
  private final Registry registry = new Registry();
  private long delivered;
  private final Callback object = new Counting();
  private final Callback lambda = (error, value) -> delivered++;

  private final class Counting implements Callback {
    @Override
    public void complete(@Nullable Throwable error, String value) {
      delivered++;
    }
  }

  @Setup
  @TearDown
  public void checkGuarantees() {
    checkNotWrapped(object);
    checkNotWrapped(lambda);
    checkWatched(new Counting());
    checkWatched((error, value) -> delivered++);
  }

  @SuppressWarnings("ReferenceEquality")
  private void checkNotWrapped(Callback callback) {
    registry.get(callback);
    Check.that(registry.pending == callback, "the callback was wrapped, not watched in place");
    registry.complete();
  }

  /** Takes a new object, since only one that has served a single call has its repeat dropped. */
  private void checkWatched(Callback callback) {
    long before = delivered;
    checkNotWrapped(callback);
    registry.complete();
    Check.deliveries(1, delivered - before);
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
