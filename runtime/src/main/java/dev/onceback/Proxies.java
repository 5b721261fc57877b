package dev.onceback;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Implements an interface at run time. Its default methods run as written. */
final class Proxies {
  /** The body of one method. */
  interface Body {
    @Nullable Object call(Object proxy, @Nullable Object[] arguments) throws Throwable;
  }

  private static final Object[] NO_ARGUMENTS = {};

  private Proxies() {}

  /** Refuses a type that no proxy can implement. */
  static void requireInterface(Class<?> type) {
    if (!type.isInterface() || type.isSealed()) {
      throw new IllegalArgumentException(
          type.getName() + (type.isInterface() ? " is sealed" : " is not an interface"));
    }
  }

  /** The methods that need a body, in a fixed order. Those of {@code Object} do not. */
  static List<Method> methodsOf(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(method -> !Modifier.isStatic(method.getModifiers()) && !isObjects(method))
        .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
        .toList();
  }

  /** The body that a default method declares. */
  static Body inherited(Method method) {
    Class<?> owner = method.getDeclaringClass();
    Module self = Proxies.class.getModule();
    if (Modifier.isPublic(owner.getModifiers())
        && owner.getModule().isExported(owner.getPackageName(), self)) {
      return (proxy, arguments) -> InvocationHandler.invokeDefault(proxy, method, arguments);
    }
    try {
      self.addReads(owner.getModule());
      MethodHandle body =
          MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
              .unreflectSpecial(method, owner)
              .asFixedArity();
      return (proxy, arguments) -> body.bindTo(proxy).invokeWithArguments(arguments);
    } catch (IllegalAccessException e) {
      throw new IllegalArgumentException(inaccessible(method), e);
    }
  }

  static String inaccessible(Method method) {
    Class<?> owner = method.getDeclaringClass();
    return owner.getName()
        + "#"
        + method.getName()
        + " is not accessible; open "
        + owner.getPackageName()
        + " to dev.onceback";
  }

  @SuppressWarnings("ReferenceEquality")
  static Object create(Class<?> type, Function<Method, Body> bodies, String description) {
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> {
          if (!method.getDeclaringClass().equals(Object.class)) {
            return bodies.apply(method).call(proxy, arguments == null ? NO_ARGUMENTS : arguments);
          }
          return switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            default -> description;
          };
        });
  }

  private static boolean isObjects(Method method) {
    return switch (method.getName()) {
      case "equals" -> Arrays.equals(method.getParameterTypes(), new Class<?>[] {Object.class});
      case "hashCode", "toString" -> method.getParameterCount() == 0;
      default -> false;
    };
  }
}
