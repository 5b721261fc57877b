package dev.onceback;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A callback in the JDK's form, through which a cancellation can be found. */
record ValueFirst<T extends @Nullable Object>(Callback<T> downstream)
    implements BiConsumer<@Nullable T, @Nullable Throwable> {
  @Override
  public void accept(@Nullable T value, @Nullable Throwable error) {
    downstream.complete(error == null ? null : Failures.unwrap(error), value);
  }
}
