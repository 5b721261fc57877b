package dev.onceback.internal.context;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The map and the stack of Log4j 2's {@code ThreadContext}. Any call to it starts Log4j. */
final class Log4jThreadContext extends LoggingContext {
  /** Log4j loads this package as it starts, but not for a class that merely mentions a logger. */
  static final String SIGN_OF_USE = "org.apache.logging.log4j.status";

  private record Snapshot(Map<?, ?> map, List<?> stack) {}

  private final ClassLoader loader;
  private final Method isMapEmpty;
  private final Method copyMap;
  private final Method put;
  private final Method depth;
  private final Method copyStack;
  private final Method setStack;
  private final Method clearAll;

  Log4jThreadContext(Class<?> context) throws ReflectiveOperationException {
    loader = loaderOf(context);
    isMapEmpty = method(context, "isEmpty");
    copyMap = method(context, "getContext");
    put = method(context, "put", String.class, String.class);
    depth = method(context, "getDepth");
    copyStack = method(context, "cloneStack");
    setStack = method(context, "setStack", Collection.class);
    clearAll = method(context, "clearAll");
  }

  @Override
  boolean hasStarted() {
    return loader.getDefinedPackage(SIGN_OF_USE) != null;
  }

  @Override
  @Nullable Object capture() throws ReflectiveOperationException {
    boolean noMap = (boolean) get(isMapEmpty, null);
    boolean noStack = (int) get(depth, null) == 0;
    if (noMap && noStack) {
      return null;
    }
    return new Snapshot(
        noMap ? Map.of() : (Map<?, ?>) get(copyMap, null),
        noStack ? List.of() : new ArrayList<>((Collection<?>) get(copyStack, null)));
  }

  @Override
  void write(@Nullable Object captured) throws ReflectiveOperationException {
    get(clearAll, null);
    if (captured instanceof Snapshot snapshot) {
      for (Map.Entry<?, ?> entry : snapshot.map().entrySet()) {
        put.invoke(null, entry.getKey(), entry.getValue());
      }
      setStack.invoke(null, snapshot.stack());
    }
  }
}
