package dev.onceback.internal.context;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every {@code ThreadLocalAccessor} in Micrometer's global registry. They are called one by one, as
 * a {@code ContextSnapshot} that clears missing values would, so that one that throws spoils no
 * other.
 */
@SuppressWarnings("ReferenceEquality")
final class MicrometerAccessors extends ContextLibrary {
  private record Value(Object accessor, @Nullable Object value) {}

  private final Object registry;
  private final Method accessors;
  private final Method getValue;
  private final Method setValue;
  private final Method setNone;
  private final Method restoreValue;
  private final Method restoreNone;

  MicrometerAccessors(Class<?> registryClass) throws ReflectiveOperationException {
    Class<?> accessor = beside(registryClass, "io.micrometer.context.ThreadLocalAccessor");
    accessors = method(registryClass, "getThreadLocalAccessors");
    getValue = method(accessor, "getValue");
    setValue = method(accessor, "setValue", Object.class);
    setNone = either(accessor, "setValue", "reset");
    restoreValue = either(accessor, "restore", "setValue", Object.class);
    restoreNone = either(accessor, "restore", "reset");
    registry = get(method(registryClass, "getInstance"), null);
  }

  private static Method either(
      Class<?> accessor, String name, String earlierName, Class<?>... parameters)
      throws NoSuchMethodException {
    try {
      return method(accessor, name, parameters);
    } catch (NoSuchMethodException earlyVersion) {
      return method(accessor, earlierName, parameters);
    }
  }

  @Override
  @Nullable Object capture() throws ReflectiveOperationException {
    List<Value> values = null;
    for (Object accessor : (List<?>) get(accessors, registry)) {
      try {
        Object value = get(getValue, accessor);
        if (value != null) {
          values = values != null ? values : new ArrayList<>();
          values.add(new Value(accessor, value));
        }
      } catch (ReflectiveOperationException thrown) {
        KnownLibrary.MICROMETER.warn(thrown);
      }
    }
    return values;
  }

  @Override
  @Nullable Object enter(@Nullable Object captured) throws ReflectiveOperationException {
    List<?> registered = (List<?>) get(accessors, registry);
    if (registered.isEmpty()) {
      return null;
    }
    List<Value> hidden = new ArrayList<>(registered.size());
    for (Object accessor : registered) {
      try {
        Value own = new Value(accessor, get(getValue, accessor));
        write(accessor, valueOf(accessor, captured), setValue, setNone);
        hidden.add(own);
      } catch (ReflectiveOperationException thrown) {
        KnownLibrary.MICROMETER.warn(thrown);
      }
    }
    return hidden;
  }

  private static @Nullable Object valueOf(Object accessor, @Nullable Object captured) {
    if (captured instanceof List<?> values) {
      for (Object each : values) {
        if (each instanceof Value value && value.accessor() == accessor) {
          return value.value();
        }
      }
    }
    return null;
  }

  @Override
  void leave(@Nullable Object entered) {
    if (entered instanceof List<?> hidden) {
      for (int i = hidden.size() - 1; i >= 0; i--) {
        Value own = (Value) hidden.get(i);
        try {
          write(own.accessor(), own.value(), restoreValue, restoreNone);
        } catch (ReflectiveOperationException thrown) {
          KnownLibrary.MICROMETER.warn(thrown);
        }
      }
    }
  }

  private static void write(Object accessor, @Nullable Object value, Method some, Method none)
      throws ReflectiveOperationException {
    if (value == null) {
      get(none, accessor);
    } else {
      some.invoke(accessor, value);
    }
  }
}
