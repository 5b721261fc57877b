package dev.onceback.internal.guard;

import org.jspecify.annotations.Nullable;

/** One of a callback's methods, as its guard calls it when the library is no longer waiting. */
public interface CallbackEntry {
  String name();

  /** Its index among the shape's channels, or -1. */
  int channel();

  boolean isVoid();

  /** Calls it, and throws what it throws. */
  @Nullable Object invoke(Object callback, @Nullable Object[] arguments) throws Throwable;
}
