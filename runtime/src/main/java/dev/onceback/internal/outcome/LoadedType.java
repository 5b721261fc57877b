package dev.onceback.internal.outcome;

import dev.onceback.internal.shape.TypeView;
import dev.onceback.internal.shape.ValueSigns;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A class, seen as the type of a value. */
record LoadedType(Class<?> type) implements TypeView {
  private static final ClassValue<Optional<ValueSigns>> SIGNS =
      new ClassValue<>() {
        @Override
        protected Optional<ValueSigns> computeValue(Class<?> type) {
          return Optional.ofNullable(ValueSigns.of(new LoadedType(type)));
        }
      };

  /** How the objects of a class tell of a failure; null if they do not. */
  static @Nullable ValueSigns signsOf(Class<?> type) {
    return SIGNS.get(type).orElse(null);
  }

  /** Whether a class is the failed kind of some answer, as {@code Result.Failure} is. */
  static boolean isFailedAnswer(Class<?> type) {
    if (!ValueSigns.isNamedAsFailure(type.getName())) {
      return false;
    }
    List<Class<?>> supertypes = new ArrayList<>(List.of(type.getInterfaces()));
    for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
      supertypes.add(parent);
      supertypes.addAll(List.of(parent.getInterfaces()));
    }
    for (Class<?> supertype : supertypes) {
      if (ValueSigns.isNamedAsAnswer(supertype.getName())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String name() {
    return type.getName();
  }

  @Override
  public boolean isThrowable() {
    return Throwable.class.isAssignableFrom(type);
  }

  @Override
  public List<String> constants() {
    List<String> names = new ArrayList<>();
    for (Field field : type.isEnum() ? type.getFields() : new Field[0]) {
      if (field.isEnumConstant()) {
        names.add(field.getName());
      }
    }
    return names;
  }

  @Override
  public @Nullable TypeView getter(String name) {
    try {
      Method getter = type.getMethod(name);
      return Modifier.isStatic(getter.getModifiers())
          ? null
          : new LoadedType(getter.getReturnType());
    } catch (NoSuchMethodException | LinkageError none) {
      return null;
    }
  }
}
