package dev.onceback.internal.context;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * {@code Vertx.currentContext()}, for a callback that runs away from Vert.x's threads, as that of
 * blocking code does. Vert.x 3 cannot give such a thread a context.
 */
final class VertxContext extends ContextLibrary {
  private final Method current;
  private final Method beginDispatch;
  private final Method endDispatch;

  VertxContext(Class<?> vertx) throws ReflectiveOperationException {
    Class<?> internal;
    try {
      internal = beside(vertx, "io.vertx.core.internal.ContextInternal");
    } catch (ClassNotFoundException beforeVersion5) {
      internal = beside(vertx, "io.vertx.core.impl.ContextInternal");
    }
    current = method(vertx, "currentContext");
    beginDispatch = method(internal, "beginDispatch");
    endDispatch = method(internal, "endDispatch", internal);
  }

  @Override
  @Nullable Object capture() throws ReflectiveOperationException {
    return get(current, null);
  }

  /** A thread that has a context keeps it, since that says which loop the thread is running. */
  @Override
  @Nullable Object enter(@Nullable Object captured) throws ReflectiveOperationException {
    if (captured == null || capture() != null) {
      return null;
    }
    get(beginDispatch, captured);
    return captured;
  }

  @Override
  void leave(@Nullable Object entered) throws ReflectiveOperationException {
    if (entered != null) {
      endDispatch.invoke(entered, new Object[] {null});
    }
  }
}
