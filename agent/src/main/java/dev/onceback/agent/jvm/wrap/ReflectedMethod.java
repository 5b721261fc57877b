package dev.onceback.agent.jvm.wrap;

import dev.onceback.internal.guard.CallbackEntry;
import dev.onceback.internal.outcome.Reflection;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** One of a callback's methods, called by reflection. It must have been made accessible. */
public record ReflectedMethod(Method method, int channel) implements CallbackEntry {
  @Override
  public String name() {
    return method.getName();
  }

  @Override
  public boolean isVoid() {
    return method.getReturnType() == void.class;
  }

  @Override
  public @Nullable Object invoke(Object callback, @Nullable Object[] arguments) throws Throwable {
    try {
      return method.invoke(callback, arguments);
    } catch (InvocationTargetException e) {
      throw Reflection.causeOf(e);
    }
  }
}
