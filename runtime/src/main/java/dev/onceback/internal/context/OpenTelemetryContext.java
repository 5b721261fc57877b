package dev.onceback.internal.context;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** OpenTelemetry's current {@code Context}. */
@SuppressWarnings("ReferenceEquality")
final class OpenTelemetryContext extends ContextLibrary {
  /** The thread's own context, and the scope that hides it if it had to be hidden. */
  private record Hidden(Object own, @Nullable Object scope) {}

  private final Method current;
  private final Method root;
  private final Method makeCurrent;
  private final Method close;

  /** The first look at a context fixes its storage, and wrappers added later are ignored. */
  private final @Nullable Field storageIsFixed;

  OpenTelemetryContext(Class<?> context) throws ReflectiveOperationException {
    current = method(context, "current");
    root = method(context, "root");
    makeCurrent = method(context, "makeCurrent");
    close = method(makeCurrent.getReturnType(), "close");
    storageIsFixed = storageFlag(context);
  }

  private static @Nullable Field storageFlag(Class<?> context) {
    try {
      Field flag =
          beside(context, context.getPackageName() + ".ContextStorageWrappers")
              .getDeclaredField("storageInitialized");
      flag.setAccessible(true);
      flag.getBoolean(null); // Initialises the class while there is stack.
      return flag;
    } catch (ReflectiveOperationException | RuntimeException unfamiliarOrClosed) {
      return null;
    }
  }

  @Override
  boolean hasStarted() throws IllegalAccessException {
    return storageIsFixed == null || storageIsFixed.getBoolean(null);
  }

  @Override
  @Nullable Object capture() throws ReflectiveOperationException {
    Object context = get(current, null);
    return context == get(root, null) ? null : context;
  }

  @Override
  @Nullable Object enter(@Nullable Object captured) throws ReflectiveOperationException {
    Object own = capture();
    if (own == captured) {
      return own == null ? null : new Hidden(own, null);
    }
    return new Hidden(orRoot(own), get(makeCurrent, orRoot(captured)));
  }

  @Override
  void leave(@Nullable Object entered) throws ReflectiveOperationException {
    Hidden hidden = (Hidden) entered;
    if (hidden != null && hidden.scope() != null) {
      get(close, hidden.scope());
    }
    Object own = orRoot(hidden == null ? null : hidden.own());
    // Closing does nothing if a scope inside it was left open. But a storage that gives a new
    // object
    // for each look, as the bridge to OpenTelemetry's agent does, cannot show that.
    Object last = get(current, null);
    if (last != own && last == get(current, null)) {
      get(makeCurrent, own);
    }
  }

  private Object orRoot(@Nullable Object context) throws ReflectiveOperationException {
    return context != null ? context : get(root, null);
  }
}
