package dev.onceback.internal.outcome;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds and calls the constructor or method that fits some arguments. */
final class Makers {
  private Makers() {}

  /** A type's constructors if the name is null, and otherwise its methods of that name. */
  static List<Executable> named(Class<?> type, @Nullable String name, boolean isStatic) {
    if (name == null) {
      return List.of(type.getDeclaredConstructors());
    }
    List<Executable> found = new ArrayList<>();
    for (Method method : isStatic ? withOwn(type) : List.of(type.getMethods())) {
      if (method.getName().equals(name) && Modifier.isStatic(method.getModifiers()) == isStatic) {
        found.add(method);
      }
    }
    return List.copyOf(found);
  }

  private static List<Method> withOwn(Class<?> type) {
    List<Method> methods = new ArrayList<>(List.of(type.getMethods()));
    methods.addAll(List.of(type.getDeclaredMethods()));
    return methods;
  }

  /**
   * Calls the first candidate that takes the arguments.
   *
   * @param target null, unless the candidates are instance methods
   * @throws NoSuchMethodException if none does
   */
  static @Nullable Object call(
      List<Executable> candidates, @Nullable Object target, @Nullable Object[] arguments)
      throws ReflectiveOperationException {
    for (Executable candidate : candidates) {
      try {
        if (candidate.getParameterCount() == arguments.length && candidate.trySetAccessible()) {
          return candidate instanceof Method method
              ? method.invoke(target, arguments)
              : ((Constructor<?>) candidate).newInstance(arguments);
        }
      } catch (IllegalArgumentException takesOtherTypes) {
        // Reflection has tried to unbox and widen them. Another overload may fit.
      }
    }
    throw new NoSuchMethodException(
        candidates.isEmpty() ? "no such method" : "no fitting " + candidates.get(0).getName());
  }

  /** What is made from the first of the offers that works; null if none does. */
  static @Nullable Object makeFromAny(List<Executable> makers, List<@Nullable Object[]> offers) {
    for (@Nullable Object[] offer : offers) {
      try {
        Object made = call(makers, null, offer);
        if (made != null) {
          return made;
        }
      } catch (ReflectiveOperationException refused) {
        // The next offer may do.
      }
    }
    return null;
  }
}
