package dev.onceback;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Receives the outcome of some work, error first.
 *
 * <pre>{@code
 * Callback<String> show = (error, value) -> System.out.println(error != null ? error : value);
 * store.get("k", show);
 * }</pre>
 *
 * <p>The JDK's own form, a {@link BiConsumer}, has the value first. {@link #of} and {@link
 * #asBiConsumer} convert. No method is overloaded for both, since a lambda would fit either.
 *
 * @param <T> the type of the result
 */
@FunctionalInterface
public interface Callback<T extends @Nullable Object> {
  /**
   * Reports the outcome.
   *
   * @param error why the work failed, or null if it succeeded
   * @param value the result, which may be null even on success
   */
  void complete(@Nullable Throwable error, @Nullable T value);

  /**
   * A callback for an action such as {@link CompletionStage#whenComplete} takes.
   *
   * <pre>{@code
   * BiConsumer<String, Throwable> action = (value, error) -> System.out.println(value);
   * Callbacks.tryCatch(done -> store.get("k", done), Callback.of(action));
   * }</pre>
   *
   * @param <T> the type of the result
   * @param action receives every completion, value first
   * @return a callback that adds no guarantees
   */
  static <T extends @Nullable Object> Callback<T> of(
      BiConsumer<? super @Nullable T, ? super @Nullable Throwable> action) {
    requireNonNull(action, "action");
    return new Relay<>(action, (error, value) -> action.accept(value, error));
  }

  /**
   * This callback as an action for {@link CompletionStage#whenComplete}, or for a method that takes
   * its callback in that form. A {@link CompletionException} is unwrapped.
   *
   * <pre>{@code
   * CompletableFuture<String> found = Futures.from(done -> store.find("k", done.asBiConsumer()));
   * }</pre>
   *
   * @return an action that completes this callback each time it is run
   */
  default BiConsumer<@Nullable T, @Nullable Throwable> asBiConsumer() {
    return new ValueFirst<>(this);
  }
}
