package dev.onceback.internal.guard;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the overload that a callback stands in for. A decorator of the method, such as one that
 * switches threads, gives the guard a callback of its own, which holds the overload's in a field.
 */
final class OverloadFinder {
  private static final int MOST_DECORATORS = 8;

  /** A class's field for another callback of its own kind, if it has just one. */
  private static final ClassValue<@Nullable Field> NEXT =
      new ClassValue<>() {
        @Override
        protected @Nullable Field computeValue(Class<?> type) {
          Field next = null;
          for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())
                && field.getType() != Object.class
                && field.getType().isAssignableFrom(type)) {
              if (next != null) {
                return null;
              }
              next = field;
            }
          }
          return next != null && next.trySetAccessible() ? next : null;
        }
      };

  private OverloadFinder() {}

  static @Nullable OverloadCall behind(Object callback) {
    try {
      Object link = callback;
      for (int i = 0; link != null && i <= MOST_DECORATORS; i++) {
        if (Wrappers.isWrapper(link.getClass())) {
          return Wrappers.factoryOf(link).callOf(link) instanceof OverloadCall call ? call : null;
        }
        Field next = NEXT.get(link.getClass());
        link = next == null ? null : next.get(link);
      }
      return null;
    } catch (IllegalAccessException | LinkageError | SecurityException unreadable) {
      return null;
    }
  }
}
