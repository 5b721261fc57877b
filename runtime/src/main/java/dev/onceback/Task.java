package dev.onceback;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Work that ends by completing a callback: a call with its arguments bound, which JavaScript calls
 * a thunk. Write one as a lambda, then run it for a future or for a callback, as often as you like.
 *
 * <pre>{@code
 * Task<String> greeting = done -> store.get("greeting", done::complete);
 * CompletableFuture<String> future = greeting.apply();
 * greeting.run((error, value) -> show(value));
 * }</pre>
 *
 * <p>The static methods make tasks of work that ends in other ways. Each calls its argument every
 * time the task starts, and fails the task if that throws or gives no source. Those that must block
 * do so on a daemon thread of their own, never in the common pool. {@link Task1} to {@link Task5}
 * are tasks that still need arguments.
 *
 * @param <T> the type of the result
 */
@FunctionalInterface
public interface Task<T extends @Nullable Object> {
  /**
   * Starts the work, with no guarantees. Implement this; call {@link #apply} or {@link #run}.
   *
   * @param done what to complete when the work ends
   * @throws Throwable to fail the task
   */
  void start(Callback<T> done) throws Throwable;

  /**
   * Starts the work for a future, as {@link Futures#from} does.
   *
   * @return the first outcome
   */
  default CompletableFuture<T> apply() {
    return Futures.from(this);
  }

  /**
   * Starts the work for a callback, as {@link Callbacks#tryCatch} does.
   *
   * @param callback receives the first outcome, never inside this call
   */
  default void run(Callback<? super T> callback) {
    Callbacks.tryCatch(this, callback);
  }

  /**
   * A task that calls a synchronous function on the thread that starts it. A result that is itself
   * a future is not flattened.
   *
   * @param <T> the type of the result
   * @param function computes the result
   * @return a task that ends with what the function returns or throws
   */
  static <T extends @Nullable Object> Task<T> of(Callable<? extends T> function) {
    requireNonNull(function, "function");
    return done -> done.complete(null, function.call());
  }

  /**
   * A task that ends when a stage does. A {@link CompletionException} is unwrapped. Cancelling the
   * task cancels the stage, if that is a {@link Future}.
   *
   * @param <T> the type of the result
   * @param source starts the work
   * @return a task that ends with the stage's outcome
   */
  static <T extends @Nullable Object> Task<T> ofStage(
      Callable<? extends CompletionStage<? extends T>> source) {
    requireNonNull(source, "source");
    return done -> Stages.follow(open(source, "CompletionStage"), done);
  }

  /**
   * A task that ends when a future does. An {@link ExecutionException} is unwrapped. Cancelling the
   * task cancels the future.
   *
   * @param <T> the type of the result
   * @param source starts the work
   * @return a task that ends with the future's outcome
   */
  static <T extends @Nullable Object> Task<T> ofFuture(
      Callable<? extends Future<? extends T>> source) {
    requireNonNull(source, "source");
    return done -> BlockingSources.follow(open(source, "Future"), done);
  }

  /**
   * A task that consumes a publisher. Cancelling the task cancels the subscription.
   *
   * @param <T> the type of the result
   * @param source gives the publisher
   * @return a task that ends with the last item, or null if there was none
   */
  static <T extends @Nullable Object> Task<T> ofPublisher(
      Callable<? extends Flow.Publisher<? extends T>> source) {
    requireNonNull(source, "source");
    return done -> open(source, "Flow.Publisher").subscribe(new LastItemSubscriber<T>(done));
  }

  /**
   * A task that ends when a process does. Output that is not redirected is read and discarded, so a
   * full pipe cannot hang the process. Cancelling the task destroys the process and its
   * descendants, forcibly for {@code cancel(true)}.
   *
   * @param source starts the process, as {@link ProcessBuilder#start} does
   * @return a task that fails with a {@link ProcessExitException} unless the status is zero
   */
  static Task<@Nullable Void> ofProcess(Callable<? extends Process> source) {
    requireNonNull(source, "source");
    return done -> BlockingSources.follow(open(source, "Process"), done);
  }

  /**
   * A task that reads a stream to its end, discards the bytes and closes it. Cancelling the task
   * closes the stream and interrupts the read.
   *
   * @param source opens the stream
   * @return a task that ends with the number of bytes read
   */
  static Task<Long> ofStream(Callable<? extends InputStream> source) {
    requireNonNull(source, "source");
    return done -> BlockingSources.drain(open(source, "InputStream"), done);
  }

  private static <S> S open(Callable<? extends S> source, String kind) throws Exception {
    return requireNonNull(source.call(), () -> "The task gave null instead of its " + kind);
  }
}
