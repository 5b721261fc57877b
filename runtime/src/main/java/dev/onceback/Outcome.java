package dev.onceback;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * How some work ended, as a value.
 *
 * <pre>{@code
 * for (Outcome<String> outcome : Futures.allSettled(futures).join()) {
 *   if (outcome instanceof Outcome.Failure<String> failure) {
 *     failure.error().printStackTrace();
 *   }
 * }
 * }</pre>
 *
 * @param <T> the type of the result
 */
public sealed interface Outcome<T extends @Nullable Object> {
  /**
   * The outcome that a {@link Callback}'s arguments describe.
   *
   * @param <T> the type of the result
   * @param error why the work failed, or null if it succeeded
   * @param value the result; ignored if there is an error
   * @return a failure if there is an error, else a success
   */
  static <T extends @Nullable Object> Outcome<T> of(@Nullable Throwable error, @Nullable T value) {
    return error != null ? new Failure<>(error) : new Success<>(value);
  }

  /**
   * The work succeeded.
   *
   * @param <T> the type of the result
   * @param value the result
   */
  record Success<T extends @Nullable Object>(@Nullable T value) implements Outcome<T> {}

  /**
   * The work failed.
   *
   * @param <T> the type that the result would have had
   * @param error why it failed
   */
  record Failure<T extends @Nullable Object>(Throwable error) implements Outcome<T> {
    /**
     * Makes a failure.
     *
     * @param error why the work failed
     */
    public Failure {
      requireNonNull(error, "error");
    }
  }
}
