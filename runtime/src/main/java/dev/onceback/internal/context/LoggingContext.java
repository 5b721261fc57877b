package dev.onceback.internal.context;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A library whose context is plain data, which is copied out of a thread and written over. */
abstract class LoggingContext extends ContextLibrary {
  /** Replaces the current thread's context with one that was captured, or with none. */
  abstract void write(@Nullable Object captured) throws ReflectiveOperationException;

  @Override
  final @Nullable Object enter(@Nullable Object captured) throws ReflectiveOperationException {
    Object own = capture();
    if (!Objects.equals(own, captured)) {
      write(captured);
    }
    return own;
  }

  @Override
  final void leave(@Nullable Object own) throws ReflectiveOperationException {
    if (!Objects.equals(capture(), own)) {
      write(own);
    }
  }

  /** The loader that defined one of the library's classes. */
  static ClassLoader loaderOf(Class<?> type) {
    return Objects.requireNonNullElse(type.getClassLoader(), ClassLoader.getSystemClassLoader());
  }
}
