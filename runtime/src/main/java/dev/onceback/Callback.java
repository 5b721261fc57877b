package dev.onceback;

import org.jspecify.annotations.Nullable;

/**
 * Receives the outcome of some work, error first.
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
}
