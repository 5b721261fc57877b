package dev.onceback;

import org.jspecify.annotations.Nullable;

/** A callback that stands in front of another, and through which a cancellation can be found. */
record Relay<T extends @Nullable Object>(Object downstream, Callback<T> action)
    implements Callback<T> {
  @Override
  public void complete(@Nullable Throwable error, @Nullable T value) {
    action.complete(error, value);
  }
}
