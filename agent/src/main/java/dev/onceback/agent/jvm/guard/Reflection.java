package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.config.Member;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Calls the getters, factories and cancel methods that rules name. */
final class Reflection {
  private static final ClassValue<Map<String, Method>> METHODS =
      new ClassValue<>() {
        @Override
        protected Map<String, Method> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private Reflection() {}

  static @Nullable Object get(Object target, String getter) throws ReflectiveOperationException {
    return method(target.getClass(), getter, 0).invoke(target);
  }

  /** The target itself if there is no getter, and null if the getter does not work on it. */
  static @Nullable Object getIfAble(@Nullable Object target, @Nullable String getter) {
    try {
      return target == null || getter == null ? target : get(target, getter);
    } catch (ReflectiveOperationException nothingToGet) {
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
  static void cancel(Object handle, String name, boolean mayInterrupt)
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

  /** Calls the static method or constructor that takes the most of the leading arguments. */
  static @Nullable Object make(Class<?> type, @Nullable String method, @Nullable Object[] offered) {
    for (int count = offered.length; count > 0; count--) {
      @Nullable Object[] arguments = Arrays.copyOf(offered, count);
      for (Executable maker :
          method == null ? type.getDeclaredConstructors() : type.getDeclaredMethods()) {
        boolean named =
            method == null
                || (maker.getName().equals(method) && Modifier.isStatic(maker.getModifiers()));
        Object made =
            named && maker.getParameterCount() == count && accepts(maker, arguments)
                ? tryToMake(maker, arguments)
                : null;
        if (made != null) {
          return made;
        }
      }
    }
    return null;
  }

  static @Nullable Object tryToMake(Executable maker, @Nullable Object[] arguments) {
    try {
      maker.trySetAccessible();
      return maker instanceof Method method
          ? method.invoke(null, arguments)
          : ((Constructor<?>) maker).newInstance(arguments);
    } catch (ReflectiveOperationException refused) {
      return null;
    }
  }

  static boolean accepts(Executable maker, @Nullable Object[] arguments) {
    for (int i = 0; i < arguments.length; i++) {
      Class<?> type = maker.getParameterTypes()[i];
      if (arguments[i] == null ? type.isPrimitive() : !boxOf(type).isInstance(arguments[i])) {
        return false;
      }
    }
    return true;
  }

  static Class<?> boxOf(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  static @Nullable Object zeroOf(Class<?> type) {
    return type.isPrimitive() && type != void.class
        ? Array.get(Array.newInstance(type, 1), 0)
        : null;
  }

  static Throwable causeOf(ReflectiveOperationException e) {
    return e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e;
  }
}
