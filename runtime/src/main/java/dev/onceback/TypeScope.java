package dev.onceback;

import java.lang.invoke.MethodType;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the type variables of one type and its supertypes stand for. */
final class TypeScope {
  private final Map<Type, Type> arguments = new HashMap<>();

  private TypeScope() {}

  static TypeScope of(Class<?> type) {
    return new TypeScope().enter(type);
  }

  /** The scope of a type that is written in this one, such as a method's parameter. */
  TypeScope enter(Type type) {
    TypeScope inner = new TypeScope();
    inner.bind(resolve(type), this);
    return inner;
  }

  private void bind(Type type, TypeScope writtenIn) {
    Class<?> raw = writtenIn.erase(type);
    if (type instanceof ParameterizedType parameterized) {
      Type[] given = parameterized.getActualTypeArguments();
      for (int i = 0; i < given.length; i++) {
        arguments.putIfAbsent(raw.getTypeParameters()[i], writtenIn.resolve(given[i]));
      }
    }
    if (raw.getGenericSuperclass() != null) {
      bind(raw.getGenericSuperclass(), this);
    }
    for (Type supertype : raw.getGenericInterfaces()) {
      bind(supertype, this);
    }
  }

  /** Replaces a variable with its argument, and a bounded wildcard with its bound. */
  Type resolve(Type type) {
    if (type instanceof WildcardType wildcard) {
      Type[] lower = wildcard.getLowerBounds();
      Type bound = lower.length > 0 ? lower[0] : wildcard.getUpperBounds()[0];
      return bound.equals(Object.class) ? wildcard : resolve(bound);
    }
    return arguments.getOrDefault(type, type);
  }

  /** Whether the type could be any subtype of its erasure, for all that reflection can tell. */
  boolean isOpen(Type type) {
    Type resolved = resolve(type);
    return resolved instanceof GenericArrayType array
        ? isOpen(array.getGenericComponentType())
        : resolved instanceof TypeVariable<?> || resolved instanceof WildcardType;
  }

  Class<?> erase(Type type) {
    Type resolved = resolve(type);
    if (resolved instanceof Class<?> plain) {
      return plain;
    } else if (resolved instanceof ParameterizedType parameterized) {
      return (Class<?>) parameterized.getRawType();
    } else if (resolved instanceof GenericArrayType array) {
      return erase(array.getGenericComponentType()).arrayType();
    } else if (resolved instanceof TypeVariable<?> variable) {
      return erase(variable.getBounds()[0]);
    }
    return Object.class;
  }

  List<Class<?>> parametersOf(Method method) {
    return Arrays.stream(method.getGenericParameterTypes()).<Class<?>>map(this::erase).toList();
  }

  /** Whether a value of a type written in this scope may be held in a variable of that class. */
  boolean fits(Type type, Class<?> variable) {
    Class<?> erased = erase(type);
    return assignable(erased, variable) || (isOpen(type) && assignable(variable, erased));
  }

  /** Assignability, with boxing. */
  static boolean assignable(Class<?> from, Class<?> to) {
    return box(to).isAssignableFrom(box(from));
  }

  private static Class<?> box(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }
}
