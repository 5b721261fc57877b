package dev.onceback;

import static java.util.Objects.requireNonNull;

import dev.onceback.internal.tick.Ticks;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Guards callbacks, and runs tasks for them.
 *
 * <pre>{@code
 * Callback<String> once = Callbacks.once((error, value) -> System.out.println(value));
 * store.get("k", once);
 * Callbacks.tryCatch(done -> store.get("k", done), (error, value) -> System.out.println(value));
 * }</pre>
 *
 * <p>Where only the first completion counts, a later one is logged as {@code called-twice} with its
 * error, and its result is closed if that is {@link AutoCloseable} and not the one delivered. What
 * a callback throws never goes back into it.
 */
public final class Callbacks {
  private Callbacks() {}

  /**
   * Lets the first completion through, at once and on its own thread, and drops the rest.
   *
   * @param <T> the type of the result
   * @param callback what to protect
   * @return a callback for one call
   */
  public static <T extends @Nullable Object> Callback<T> once(Callback<T> callback) {
    return GuardedCallback.once(requireNonNull(callback, "callback"));
  }

  /**
   * Like {@link #once}, and throws {@link IllegalStateException} at whoever completes again.
   *
   * @param <T> the type of the result
   * @param callback what to protect
   * @return a callback for one call
   */
  public static <T extends @Nullable Object> Callback<T> onceStrict(Callback<T> callback) {
    return GuardedCallback.onceStrict(requireNonNull(callback, "callback"));
  }

  /**
   * Keeps a callback off the stack of the code that calls this method. A completion on this thread,
   * now or later, goes to the {@linkplain Loop next tick}. One on another thread is asynchronous
   * already, and runs there at once. Every completion is passed on; add {@link #once} to drop
   * repeats.
   *
   * <p>This method cannot see your method return, so outside a loop the tick may start before it
   * has. {@link #tryCatch} holds the callback until its task has returned.
   *
   * @param <T> the type of the result
   * @param callback what to protect
   * @return a callback that never runs it synchronously on this thread
   */
  @SuppressWarnings("ReferenceEquality")
  public static <T extends @Nullable Object> Callback<T> nextTick(Callback<T> callback) {
    requireNonNull(callback, "callback");
    Thread creator = Thread.currentThread();
    return new Relay<>(
        callback,
        (error, value) -> {
          if (Thread.currentThread() == creator) {
            Ticks.next(() -> callback.complete(error, value));
          } else {
            callback.complete(error, value);
          }
        });
  }

  /**
   * Starts a task now, on this thread, and gives its first outcome to a callback. A throw counts as
   * an outcome. One that comes on this thread before the task returns waits for the {@linkplain
   * Loop next tick}; any other is delivered at once, where it comes.
   *
   * @param <T> the type of the result
   * @param task the work; {@link Task#of} makes one of a synchronous function
   * @param callback runs at most once, and never inside this call
   */
  public static <T extends @Nullable Object> void tryCatch(
      Task<T> task, Callback<? super T> callback) {
    GuardedCallback.tryCatch(requireNonNull(task, "task"), requireNonNull(callback, "callback"));
  }

  /**
   * Starts a task on the {@linkplain Loop next tick}, and gives its first outcome to a callback. A
   * throw counts as an outcome, and so does one from any tick that the task schedules, or they in
   * turn. A throw on some other thread cannot be seen. What the callback throws is thrown from a
   * tick of its own, not at the task.
   *
   * @param <T> the type of the result
   * @param task the work; {@link Task} can make one of a stage, future, publisher, process or
   *     stream
   * @param callback runs at most once, and never inside this call
   */
  public static <T extends @Nullable Object> void asyncDone(
      Task<T> task, Callback<? super T> callback) {
    GuardedCallback.asyncDone(requireNonNull(task, "task"), requireNonNull(callback, "callback"));
  }

  /**
   * Like {@link #asyncDone}, but always succeeds, with the outcome as its value.
   *
   * @param <T> the type of the task's result
   * @param task the work
   * @param callback runs at most once, with a null error
   */
  public static <T extends @Nullable Object> void asyncSettle(
      Task<T> task, Callback<? super Outcome<T>> callback) {
    requireNonNull(callback, "callback");
    asyncDone(
        task,
        new Relay<T>(
            callback, (error, value) -> callback.complete(null, Outcome.of(error, value))));
  }

  /**
   * Makes a callback function of one that returns a stage. It is {@link Task#ofStage} by its
   * JavaScript name.
   *
   * @param <T> the type of the result
   * @param function starts the work; a throw or a null fails the callback
   * @return a function whose {@link Task#run run} takes a callback
   */
  public static <T extends @Nullable Object> Task<T> callbackify(
      Callable<? extends CompletionStage<? extends T>> function) {
    return Task.ofStage(requireNonNull(function, "function"));
  }

  /**
   * Like {@link #callbackify(Callable)}, for a function of one argument.
   *
   * @param <A> the type of the argument
   * @param <T> the type of the result
   * @param function starts the work; a throw or a null fails the callback
   * @return a function whose {@link Task1#run run} takes a callback
   */
  public static <A extends @Nullable Object, T extends @Nullable Object> Task1<A, T> callbackify(
      Function<A, ? extends CompletionStage<? extends T>> function) {
    requireNonNull(function, "function");
    return (a, done) -> Task.<T>ofStage(() -> function.apply(a)).start(done);
  }

  /**
   * Like {@link #callbackify(Callable)}, for a function of two arguments.
   *
   * <p>For more, write {@code (a, b, c, done) -> Task.ofStage(() -> f(a, b, c)).start(done)}.
   *
   * @param <A> the type of the first argument
   * @param <B> the type of the second argument
   * @param <T> the type of the result
   * @param function starts the work; a throw or a null fails the callback
   * @return a function whose {@link Task2#run run} takes a callback
   */
  public static <A extends @Nullable Object, B extends @Nullable Object, T extends @Nullable Object>
      Task2<A, B, T> callbackify(
          BiFunction<A, B, ? extends CompletionStage<? extends T>> function) {
    requireNonNull(function, "function");
    return (a, b, done) -> Task.<T>ofStage(() -> function.apply(a, b)).start(done);
  }

  /**
   * Implements a third party's callback interface so that it completes a callback with its first
   * value, or null if it has none. The interface's abstract methods must be void, and be either:
   *
   * <ul>
   *   <li>one method, whose {@link Throwable} parameter, if it has one, is the error; or
   *   <li>one method for success, and others that take a {@code Throwable} for failure. There a
   *       null is still a failure. A parameter that both have, such as an attachment, is no value.
   * </ul>
   *
   * <p>A further method with "cancel" in its name and no parameters fails the callback with a
   * {@link CancellationException}. This works by reflection, so the type of the value is not
   * checked; where a lambda will do, prefer it. A status code or a result object is only a value
   * here, and so is a parameter whose type is a variable: for a {@code BiConsumer}, use {@link
   * Callback#asBiConsumer}.
   *
   * @param <I> the interface, with its type arguments
   * @param type the interface
   * @param callback receives every completion
   * @return an implementation of the interface
   * @throws IllegalArgumentException if the interface has neither form
   */
  public static <I> I adapt(Class<? super I> type, Callback<?> callback) {
    @SuppressWarnings("unchecked") // As documented.
    Callback<@Nullable Object> unchecked = (Callback<@Nullable Object>) callback;
    return Callbacks.<I, @Nullable Object>adapt(type, Values.FIRST, unchecked);
  }

  /**
   * Like {@link #adapt(Class, Callback)}, for an interface that gives several values.
   *
   * @param <I> the interface, with its type arguments
   * @param <T> the type of the result
   * @param type the interface
   * @param values which values make the result
   * @param callback receives every completion
   * @return an implementation of the interface
   * @throws IllegalArgumentException if the interface is no callback, or gives too few values
   */
  @SuppressWarnings("unchecked") // I is the interface itself, but for type arguments.
  public static <I, T extends @Nullable Object> I adapt(
      Class<? super I> type, Values<T> values, Callback<? super T> callback) {
    requireNonNull(type, "type");
    requireNonNull(values, "values");
    requireNonNull(callback, "callback");
    CallbackAdapter shape = CallbackAdapter.of(type, TypeScope.of(type));
    shape.requireEnoughFor(values);
    return (I) shape.implement(values, callback);
  }

  /**
   * Tells a task how to stop. The action runs when the future that the task was started for is
   * cancelled, or now if it has been. If no such future is behind the callback, it never runs.
   *
   * <pre>{@code
   * CompletableFuture<String> slow = Futures.from(done -> {
   *   Thread worker = new Thread(() -> store.get("k", done));
   *   worker.start();
   *   Callbacks.onCancel(done, worker::interrupt);
   * });
   * }</pre>
   *
   * @param done the callback that the task was given
   * @param action stops the work; what it throws goes to the uncaught-exception handler
   */
  public static void onCancel(Callback<?> done, Runnable action) {
    requireNonNull(done, "done");
    requireNonNull(action, "action");
    Cancellation.register(done, mayInterrupt -> action.run());
  }
}
