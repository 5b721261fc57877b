package dev.onceback;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Task} that needs two arguments: one function, callable for a future or with a callback.
 *
 * <pre>{@code
 * Task2<Integer, Integer, Integer> sum =
 *     (a, b, done) -> done.complete(null, a + b);
 * CompletableFuture<Integer> result = sum.apply(1, 2);
 * }</pre>
 *
 * @param <A> the type of the first argument
 * @param <B> the type of the second argument
 * @param <T> the type of the result
 */
@FunctionalInterface
public interface Task2<
        A extends @Nullable Object, B extends @Nullable Object, T extends @Nullable Object>
    extends BiFunction<A, B, CompletableFuture<T>> {
  /**
   * Starts the work, with no guarantees. Implement this; call {@link #apply} or {@link #run}.
   *
   * @param a the first argument
   * @param b the second argument
   * @param done what to complete when the work ends
   * @throws Throwable to fail the task
   */
  void start(A a, B b, Callback<T> done) throws Throwable;

  /**
   * Starts the work for a future, as {@link Futures#from} does.
   *
   * @param a the first argument
   * @param b the second argument
   * @return the first outcome
   */
  @Override
  @SuppressWarnings("FunctionalInterfaceMethodChanged") // The arities differ, so no lambda is both.
  default CompletableFuture<T> apply(A a, B b) {
    return bind(a, b).apply();
  }

  /**
   * Starts the work for a callback, as {@link Callbacks#tryCatch} does.
   *
   * @param a the first argument
   * @param b the second argument
   * @param callback receives the first outcome, never inside this call
   */
  default void run(A a, B b, Callback<? super T> callback) {
    bind(a, b).run(callback);
  }

  /**
   * Fixes the arguments, and starts nothing.
   *
   * @param a the first argument
   * @param b the second argument
   * @return the call, to be run later
   */
  default Task<T> bind(A a, B b) {
    return done -> start(a, b, done);
  }

  /**
   * Like {@link #bind}, for arguments that are still to come. If one fails, so does the task, and
   * the work never starts. Cancelling the task cancels them.
   *
   * @param a the first argument
   * @param b the second argument
   * @return the call, which waits for its arguments when it is run
   */
  default Task<T> bindAwaited(CompletionStage<? extends A> a, CompletionStage<? extends B> b) {
    AwaitedStage<A> first = new AwaitedStage<>(a, "a");
    AwaitedStage<B> second = new AwaitedStage<>(b, "b");
    return AwaitedStage.before(done -> start(first.value(), second.value(), done), first, second);
  }
}
