package dev.onceback.internal.outcome;

import dev.onceback.internal.description.Member;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Calls the getters, factories and cancel methods that rules name. */
public final class Reflection {
  private static final ClassValue<Map<String, Method>> METHODS =
      new ClassValue<>() {
        @Override
        protected Map<String, Method> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private Reflection() {}

  public static @Nullable Object get(Object target, String getter)
      throws ReflectiveOperationException {
    return method(target.getClass(), getter, 0).invoke(target);
  }

  /** Follows a chain of getters. Whatever is got from a null is null. */
  static @Nullable Object get(@Nullable Object target, List<String> getters)
      throws ReflectiveOperationException {
    Object value = target;
    for (int i = 0; value != null && i < getters.size(); i++) {
      value = get(value, getters.get(i));
    }
    return value;
  }

  /** The same, but null if a getter does not work. */
  static @Nullable Object getIfAble(@Nullable Object target, List<String> getters) {
    try {
      return get(target, getters);
    } catch (ReflectiveOperationException | LinkageError nothingToGet) {
      return null;
    }
  }

  /** The method of this name with the fewest parameters, declared by a type that may be called. */
  static Method method(Class<?> type, String name, int mostParameters)
      throws NoSuchMethodException {
    Map<String, Method> known = METHODS.get(type);
    Method found = known.get(name);
    for (int count = 0; found == null && count <= mostParameters; count++) {
      found = search(type, name, count);
    }
    if (found == null || found.getParameterCount() > mostParameters) {
      throw new NoSuchMethodException(type.getName() + "#" + name);
    }
    known.putIfAbsent(name, found);
    return found;
  }

  /**
   * Supertypes first: an implementation is often hidden in its module, or mentions missing classes.
   */
  private static @Nullable Method search(@Nullable Class<?> type, String name, int parameters) {
    if (type == null) {
      return null;
    }
    Method found = search(type.getSuperclass(), name, parameters);
    for (Class<?> implemented : type.getInterfaces()) {
      found = found != null ? found : search(implemented, name, parameters);
    }
    if (found != null) {
      return found;
    }
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals(name)
          && method.getParameterCount() == parameters
          && (method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE)) == 0
          && method.trySetAccessible()) {
        return method;
      }
    }
    return null;
  }

  /** Calls a cancel method, giving each parameter what its type suggests. */
  public static void cancel(Object handle, String name, boolean mayInterrupt)
      throws ReflectiveOperationException {
    Method method = method(handle.getClass(), name, 2);
    String reason = "The future was cancelled.";
    @Nullable Object[] arguments = new Object[method.getParameterCount()];
    for (int i = 0; i < arguments.length; i++) {
      Class<?> type = method.getParameterTypes()[i];
      arguments[i] =
          type == boolean.class
              ? mayInterrupt
              : type == String.class
                  ? reason
                  : type.isAssignableFrom(CancellationException.class)
                      ? new CancellationException(reason)
                      : zeroOf(type);
    }
    method.invoke(handle, arguments);
  }

  static Class<?> load(Member member, Class<?> neighbour) throws ClassNotFoundException {
    for (String name : member.spellings()) {
      try {
        return Class.forName(name.replace('/', '.'), true, neighbour.getClassLoader());
      } catch (ClassNotFoundException tryTheNextSpelling) {
        // Reported below.
      }
    }
    throw new ClassNotFoundException(member.toString());
  }

  static Class<?> boxOf(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  public static @Nullable Object zeroOf(Class<?> type) {
    return type.isPrimitive() && type != void.class
        ? Array.get(Array.newInstance(type, 1), 0)
        : null;
  }

  public static Throwable causeOf(ReflectiveOperationException e) {
    return e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e;
  }
}
