package dev.onceback;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Task} that needs one argument: one function, callable for a future or with a callback.
 *
 * <pre>{@code
 * Task1<Integer, Integer> negate =
 *     (a, done) -> done.complete(null, -a);
 * CompletableFuture<Integer> result = negate.apply(1);
 * }</pre>
 *
 * @param <A> the type of the argument
 * @param <T> the type of the result
 */
@FunctionalInterface
public interface Task1<A extends @Nullable Object, T extends @Nullable Object>
    extends Function<A, CompletableFuture<T>> {
  /**
   * Starts the work, with no guarantees. Implement this; call {@link #apply} or {@link #run}.
   *
   * @param a the argument
   * @param done what to complete when the work ends
   * @throws Throwable to fail the task
   */
  void start(A a, Callback<T> done) throws Throwable;

  /**
   * Starts the work for a future, as {@link Futures#from} does.
   *
   * @param a the argument
   * @return the first outcome
   */
  @Override
  @SuppressWarnings("FunctionalInterfaceMethodChanged") // The arities differ, so no lambda is both.
  default CompletableFuture<T> apply(A a) {
    return bind(a).apply();
  }

  /**
   * Starts the work for a callback, as {@link Callbacks#tryCatch} does.
   *
   * @param a the argument
   * @param callback receives the first outcome, never inside this call
   */
  default void run(A a, Callback<? super T> callback) {
    bind(a).run(callback);
  }

  /**
   * Fixes the argument, and starts nothing.
   *
   * @param a the argument
   * @return the call, to be run later
   */
  default Task<T> bind(A a) {
    return done -> start(a, done);
  }

  /**
   * Like {@link #bind}, for an argument that is still to come. If it fails, so does the task, and
   * the work never starts. Cancelling the task cancels it.
   *
   * @param a the argument
   * @return the call, which waits for its argument when it is run
   */
  default Task<T> bindAwaited(CompletionStage<? extends A> a) {
    AwaitedStage<A> first = new AwaitedStage<>(a, "a");
    return AwaitedStage.before(done -> start(first.value(), done), first);
  }
}
