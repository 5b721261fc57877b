package dev.onceback.internal.context;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * {@code Vertx.currentContext()}, for a callback that runs away from Vert.x's threads, as that of
 * blocking code does. Early versions can give a context only to a thread of their own class, which
 * the scheduler sees to, and throw on any other.
 */
abstract class VertxContext extends ContextLibrary {
  private final Method current;

  private VertxContext(Class<?> vertx) throws NoSuchMethodException {
    current = method(vertx, "currentContext");
  }

  static VertxContext of(Class<?> vertx) throws ReflectiveOperationException {
    Class<?> internal;
    try {
      internal = beside(vertx, "io.vertx.core.internal.ContextInternal");
    } catch (ClassNotFoundException beforeVersion5) {
      internal = beside(vertx, "io.vertx.core.impl.ContextInternal");
    }
    try {
      return new SinceVersion4(vertx, internal);
    } catch (NoSuchMethodException beforeVersion4) {
      return new Version3(vertx);
    }
  }

  abstract void begin(Object context) throws ReflectiveOperationException;

  abstract void end(Object context) throws ReflectiveOperationException;

  @Override
  final @Nullable Object capture() throws ReflectiveOperationException {
    return get(current, null);
  }

  /** A thread that has a context keeps it, since that says which loop the thread is running. */
  @Override
  final @Nullable Object enter(@Nullable Object captured) throws ReflectiveOperationException {
    if (captured == null || capture() != null) {
      return null;
    }
    begin(captured);
    return captured;
  }

  @Override
  final void leave(@Nullable Object entered) throws ReflectiveOperationException {
    if (entered != null) {
      end(entered);
    }
  }

  private static final class SinceVersion4 extends VertxContext {
    private final Method beginDispatch;
    private final Method endDispatch;

    SinceVersion4(Class<?> vertx, Class<?> internal) throws NoSuchMethodException {
      super(vertx);
      beginDispatch = method(internal, "beginDispatch");
      endDispatch = method(internal, "endDispatch", internal);
    }

    @Override
    void begin(Object context) throws ReflectiveOperationException {
      get(beginDispatch, context);
    }

    @Override
    void end(Object context) throws ReflectiveOperationException {
      endDispatch.invoke(context, new Object[] {null});
    }
  }

  private static final class Version3 extends VertxContext {
    private final Method setContext;

    Version3(Class<?> vertx) throws ReflectiveOperationException {
      super(vertx);
      Class<?> context = beside(vertx, "io.vertx.core.impl.ContextImpl");
      setContext = context.getDeclaredMethod("setContext", context);
      setContext.trySetAccessible();
    }

    @Override
    void begin(Object context) throws ReflectiveOperationException {
      setContext.invoke(null, context);
    }

    @Override
    void end(Object context) throws ReflectiveOperationException {
      setContext.invoke(null, new Object[] {null});
    }
  }
}
