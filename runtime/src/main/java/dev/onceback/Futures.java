package dev.onceback;

import static java.util.Objects.requireNonNull;

import dev.onceback.internal.call.Promise;
import dev.onceback.internal.system.SharedTimer;
import dev.onceback.internal.tick.Ticks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes futures of callbacks, and combines them.
 *
 * <pre>{@code
 * CompletableFuture<String> a = Futures.from(done -> store.get("a", done));
 * Task1<String, String> get = store::get;
 * CompletableFuture<String> b = get.apply("b");
 * List<String> both = Futures.await(Futures.all(List.of(a, b)));
 * }</pre>
 *
 * <p>A future completes on the thread that completes its work, and fails with the very exception
 * that the work gave. Cancelling it stops whatever can be stopped behind it. Cancelling a future
 * derived from it, by {@code thenApply} and the like, does not.
 */
public final class Futures {
  private Futures() {}

  /**
   * Starts a task now, on this thread, and returns its first outcome. A throw fails the future. A
   * closeable result that nobody can receive, because it came second or after a cancellation, is
   * closed.
   *
   * <pre>{@code
   * CompletableFuture<String> value = Futures.from(done -> store.get("k", done::complete));
   * }</pre>
   *
   * @param <T> the type of the result
   * @param task the work
   * @return a future whose {@code cancel} runs what the task gave to {@link Callbacks#onCancel}
   */
  public static <T extends @Nullable Object> CompletableFuture<T> from(Task<T> task) {
    return FutureCallback.start(requireNonNull(task, "task"));
  }

  /**
   * Starts a task on the next tick, as {@link Callbacks#asyncDone} does, for a future.
   *
   * @param <T> the type of the result
   * @param task the work, which never starts if the future is cancelled first
   * @return the first outcome
   */
  public static <T extends @Nullable Object> CompletableFuture<T> asyncDone(Task<T> task) {
    requireNonNull(task, "task");
    return from(done -> Callbacks.asyncDone(task, done));
  }

  /**
   * Types a callback method of no other argument as a function that returns a future.
   *
   * @param <T> the type of the result
   * @param method the callback method
   * @return the method, whose {@link Task#apply apply} returns a future
   */
  public static <T extends @Nullable Object> Task<T> promisify(Task<T> method) {
    return requireNonNull(method, "method");
  }

  /**
   * Types a callback method of one argument as a function that returns a future.
   *
   * <pre>{@code
   * var get = Futures.promisify(store::get); // or Store::get, which takes the store first
   * CompletableFuture<String> value = get.apply("k");
   * }</pre>
   *
   * <p>This cannot infer the types of an overloaded method, and the agent's stubs overload every
   * callback method. Declare them instead: {@code Task1<String, String> get = store::get}. For a
   * method with a callback type of its own, assign a lambda: {@code Task1<String, String> get =
   * (key, done) -> store.get(key, done::complete)}.
   *
   * @param <A> the type of the argument
   * @param <T> the type of the result
   * @param method the callback method
   * @return the method, whose {@link Task1#apply apply} returns a future
   */
  public static <A extends @Nullable Object, T extends @Nullable Object> Task1<A, T> promisify(
      Task1<A, T> method) {
    return requireNonNull(method, "method");
  }

  /**
   * Types a callback method of two arguments as a function that returns a future.
   *
   * @param <A> the type of the first argument
   * @param <B> the type of the second argument
   * @param <T> the type of the result
   * @param method the callback method
   * @return the method, whose {@link Task2#apply apply} returns a future
   */
  public static <A extends @Nullable Object, B extends @Nullable Object, T extends @Nullable Object>
      Task2<A, B, T> promisify(Task2<A, B, T> method) {
    return requireNonNull(method, "method");
  }

  /**
   * Types a callback method of three arguments as a function that returns a future.
   *
   * @param <A> the type of the first argument
   * @param <B> the type of the second argument
   * @param <C> the type of the third argument
   * @param <T> the type of the result
   * @param method the callback method
   * @return the method, whose {@link Task3#apply apply} returns a future
   */
  public static <
          A extends @Nullable Object,
          B extends @Nullable Object,
          C extends @Nullable Object,
          T extends @Nullable Object>
      Task3<A, B, C, T> promisify(Task3<A, B, C, T> method) {
    return requireNonNull(method, "method");
  }

  /**
   * Types a callback method of four arguments as a function that returns a future.
   *
   * @param <A> the type of the first argument
   * @param <B> the type of the second argument
   * @param <C> the type of the third argument
   * @param <D> the type of the fourth argument
   * @param <T> the type of the result
   * @param method the callback method
   * @return the method, whose {@link Task4#apply apply} returns a future
   */
  public static <
          A extends @Nullable Object,
          B extends @Nullable Object,
          C extends @Nullable Object,
          D extends @Nullable Object,
          T extends @Nullable Object>
      Task4<A, B, C, D, T> promisify(Task4<A, B, C, D, T> method) {
    return requireNonNull(method, "method");
  }

  /**
   * Types a callback method of five arguments as a function that returns a future.
   *
   * @param <A> the type of the first argument
   * @param <B> the type of the second argument
   * @param <C> the type of the third argument
   * @param <D> the type of the fourth argument
   * @param <E> the type of the fifth argument
   * @param <T> the type of the result
   * @param method the callback method
   * @return the method, whose {@link Task5#apply apply} returns a future
   */
  public static <
          A extends @Nullable Object,
          B extends @Nullable Object,
          C extends @Nullable Object,
          D extends @Nullable Object,
          E extends @Nullable Object,
          T extends @Nullable Object>
      Task5<A, B, C, D, E, T> promisify(Task5<A, B, C, D, E, T> method) {
    return requireNonNull(method, "method");
  }

  /**
   * Waits for every stage, and fails as soon as one does. A failure leaves the others running;
   * cancelling the returned future cancels them all.
   *
   * @param <T> the type of the results
   * @param stages what to wait for
   * @return the results in the order of the stages, unmodifiable
   */
  public static <T extends @Nullable Object> CompletableFuture<List<T>> all(
      Collection<? extends CompletionStage<? extends T>> stages) {
    return Stages.<T, T, List<T>>collect(stages, true, (error, value) -> value, results -> results);
  }

  /**
   * Like {@link #all(Collection)}, for the values of a map.
   *
   * @param <K> the type of the keys
   * @param <V> the type of the results
   * @param stages what to wait for
   * @return each key's result, in the map's order, unmodifiable
   */
  public static <K, V extends @Nullable Object> CompletableFuture<Map<K, V>> all(
      Map<? extends K, ? extends CompletionStage<? extends V>> stages) {
    List<K> keys = new ArrayList<>();
    List<CompletionStage<? extends V>> values = new ArrayList<>();
    requireNonNull(stages, "stages")
        .forEach((key, stage) -> {
          keys.add(key);
          values.add(requireNonNull(stage, () -> "stages[" + key + "]"));
        });
    return Stages.<V, V, Map<K, V>>collect(
        values, true, (error, value) -> value, results -> Values.zip(keys, results));
  }

  /**
   * Waits for every stage, however each ends. Cancelling the returned future cancels them all.
   *
   * @param <T> the type of the results
   * @param stages what to wait for
   * @return the outcomes in the order of the stages, unmodifiable
   */
  public static <T extends @Nullable Object> CompletableFuture<List<Outcome<T>>> allSettled(
      Collection<? extends CompletionStage<? extends T>> stages) {
    return Stages.<T, Outcome<T>, List<Outcome<T>>>collect(
        stages, false, Outcome::of, outcomes -> outcomes);
  }

  /**
   * Maps items one at a time, each step starting when the last has succeeded. The stack does not
   * grow, however many steps complete at once. The first failure or throw ends it. Cancelling the
   * returned future cancels the current step and starts no more.
   *
   * @param <A> the type of the items
   * @param <T> the type of the results
   * @param items what to map; iterated as the steps go
   * @param step starts the work for one item; a {@link Task1} will do
   * @return the results in order, unmodifiable
   */
  public static <A extends @Nullable Object, T extends @Nullable Object>
      CompletableFuture<List<T>> mapSeries(
          Iterable<? extends A> items,
          Function<? super A, ? extends CompletionStage<? extends T>> step) {
    requireNonNull(items, "items");
    requireNonNull(step, "step");
    return new SequentialMapper<A, T>(items.iterator(), step).start();
  }

  /**
   * Returns a future that succeeds after a time, on this thread's Vert.x, Netty or AWT loop if it
   * has one, and otherwise on a tick thread. The timer does not keep the JVM alive.
   *
   * @param duration how long to wait; zero or less means as soon as possible
   * @return a future whose {@code cancel} stops the timer
   */
  public static CompletableFuture<@Nullable Void> delay(Duration duration) {
    long nanos = TimeUnit.NANOSECONDS.convert(requireNonNull(duration, "duration"));
    Promise<@Nullable Void> promise = new Promise<>();
    Executor caller = Ticks.inCurrentContext();
    Future<?> timer =
        SharedTimer.after(nanos, () -> caller.execute(() -> promise.settle(null, null)));
    promise.onCancel(mayInterrupt -> timer.cancel(false));
    return promise;
  }

  /**
   * Blocks until a stage completes. Inside a {@link Loop} it runs the innermost loop's ticks
   * meanwhile, and on a tick thread it passes the waiting ticks to another, so the stage may depend
   * on them. It cannot do that for a Vert.x, Netty or AWT loop: never call it on one.
   *
   * @param <T> the type of the result
   * @param stage what to wait for
   * @return its result
   * @throws InterruptedException if this thread is interrupted; the stage is left running
   * @throws Exception the very exception that the stage failed with, not a wrapper
   */
  public static <T extends @Nullable Object> T await(CompletionStage<? extends T> stage)
      throws Exception {
    AwaitedStage<T> awaited = new AwaitedStage<>(stage, "stage");
    awaited.block();
    return awaited.value();
  }
}
