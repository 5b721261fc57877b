package dev.onceback.internal.context;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** One copy of a library that keeps a context for each thread. Null stands for having none. */
abstract class ContextLibrary {
  /** Whether the other methods can be called without starting something in the library. */
  boolean hasStarted() throws ReflectiveOperationException {
    return true;
  }

  /** The current thread's context, in a form that later changes do not reach. */
  abstract @Nullable Object capture() throws ReflectiveOperationException;

  /**
   * Gives the thread a captured context, and returns what {@link #leave} needs: null if the thread
   * is simply to be left with none.
   */
  abstract @Nullable Object enter(@Nullable Object captured) throws ReflectiveOperationException;

  /** Gives the thread its own context back, even if what ran in between left another behind. */
  abstract void leave(@Nullable Object entered) throws ReflectiveOperationException;

  /** A public method, spared the check of its caller on each call where that is allowed. */
  static Method method(Class<?> type, String name, Class<?>... parameters)
      throws NoSuchMethodException {
    Method method = type.getMethod(name, parameters);
    method.trySetAccessible();
    return method;
  }

  /** Calls a method without parameters, and allocates no array for them. */
  static Object get(Method method, @Nullable Object target) throws ReflectiveOperationException {
    return method.invoke(target, (Object[]) null);
  }

  /** Another class of the same library, not initialised. */
  static Class<?> beside(Class<?> known, String name) throws ClassNotFoundException {
    return Class.forName(name, false, known.getClassLoader());
  }
}
