package dev.onceback.agent.jvm.guard;

import static dev.onceback.agent.jvm.guard.BridgeInstaller.accessible;

import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.agent.core.rewrite.WrapperMethod;
import java.lang.reflect.Field;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Makes the instances of one generated class, and looks inside them. */
final class WrapperFactory {
  final BiFunction<Object, @Nullable Object, Object> constructor;
  private final WrapperClass spec;
  private final @Nullable Field call;
  private final @Nullable Field callback;

  @SuppressWarnings("unchecked") // The factory class is generated as this type.
  WrapperFactory(WrapperClass spec, Class<?> wrapperClass, Class<?> factoryClass)
      throws ReflectiveOperationException {
    this.spec = spec;
    constructor =
        (BiFunction<Object, @Nullable Object, Object>)
            accessible(factoryClass.getConstructor()).newInstance();
    call = spec.fused() ? null : accessible(wrapperClass.getDeclaredField(WrapperClass.CALL));
    callback =
        spec.adapter() ? null : accessible(wrapperClass.getDeclaredField(WrapperClass.CALLBACK));
    for (WrapperMethod method : spec.adapter() ? List.<WrapperMethod>of() : spec.methods()) {
      accessible(method.method());
    }
  }

  /** Whether an instance is its own call, and so is made from a site and not from a call. */
  boolean isFused() {
    return spec.fused();
  }

  List<WrapperMethod> methods() {
    return spec.methods();
  }

  Object callOf(Object wrapper) {
    return read(call, wrapper);
  }

  /** An adapter has no callback, and stands for itself. */
  Object callbackOf(Object wrapper) {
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
