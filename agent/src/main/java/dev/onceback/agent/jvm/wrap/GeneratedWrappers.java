package dev.onceback.agent.jvm.wrap;

import static dev.onceback.agent.jvm.bridge.BridgeInstaller.accessible;

import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.internal.guard.WrapperFactory;
import java.lang.reflect.Field;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A class of wrapper or adapter that the agent has defined. */
final class GeneratedWrappers extends WrapperFactory {
  private final @Nullable Field call;
  private final @Nullable Field callback;

  @SuppressWarnings("unchecked") // The factory class is generated as this type.
  GeneratedWrappers(
      WrapperClass spec,
      List<ReflectedMethod> methods,
      Class<?> wrapperClass,
      Class<?> factoryClass)
      throws ReflectiveOperationException {
    super(
        (BiFunction<Object, @Nullable Object, Object>)
            accessible(factoryClass.getConstructor()).newInstance(),
        spec.fused(),
        methods);
    call = spec.fused() ? null : accessible(wrapperClass.getDeclaredField(WrapperClass.CALL));
    callback =
        spec.adapter() ? null : accessible(wrapperClass.getDeclaredField(WrapperClass.CALLBACK));
    for (ReflectedMethod method : spec.adapter() ? List.<ReflectedMethod>of() : methods) {
      accessible(method.method());
    }
  }

  @Override
  public Object callOf(Object wrapper) {
    return read(call, wrapper);
  }

  @Override
  public Object callbackOf(Object wrapper) {
    return read(callback, wrapper);
  }

  private static Object read(@Nullable Field field, Object wrapper) {
    try {
      return field == null ? wrapper : field.get(wrapper);
    } catch (IllegalAccessException e) {
      throw new LinkageError("an accessible field is not", e);
    }
  }
}
