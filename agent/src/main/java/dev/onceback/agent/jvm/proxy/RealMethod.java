package dev.onceback.agent.jvm.proxy;

import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * How Mockito runs the overload behind a mock. A mock records this with each call and may then be
 * serialized, so the handle stays behind: the record of a past call is never run.
 */
public final class RealMethod implements InvocationHandler, Serializable {
  private static final long serialVersionUID = 1;

  private final transient MethodHandle body;

  private RealMethod(MethodHandle body) {
    this.body = body;
  }

  /** An instance of the interface, whose one method runs the body. */
  public static Object as(Class<?> type, MethodHandle body) {
    return Proxy.newProxyInstance(
        type.getClassLoader(), new Class<?>[] {type}, new RealMethod(body));
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    return switch (method.getName()) {
      case "equals" -> arguments != null && proxy == arguments[0];
      case "hashCode" -> hashCode();
      case "toString" -> toString();
      default -> body.invoke();
    };
  }
}
