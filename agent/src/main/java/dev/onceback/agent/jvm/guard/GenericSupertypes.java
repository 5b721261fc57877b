package dev.onceback.agent.jvm.guard;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Gives a guard the generic supertypes of its callback's class. Libraries read them: JAX-RS
 * clients, for one, choose the type of the entity by them.
 */
final class GenericSupertypes {
  private final Map<Type, Type> bindings = new HashMap<>();

  /** Variables that nothing binds, which the guard's class has to declare, with their bounds. */
  private final Map<String, String> free = new LinkedHashMap<>();

  private GenericSupertypes() {}

  /** The guard's class signature, or null if it needs none. */
  static @Nullable String signature(
      Class<?> callbackClass, Class<?> base, Class<?> superclass, List<Class<?>> interfaces) {
    GenericSupertypes writer = new GenericSupertypes();
    Map<Class<?>, Type> generic = new HashMap<>();
    for (Class<?> type = callbackClass; type != base; type = type.getSuperclass()) {
      for (Type implemented : type.getGenericInterfaces()) {
        if (implemented instanceof ParameterizedType parameterized) {
          generic.putIfAbsent((Class<?>) parameterized.getRawType(), implemented);
        }
      }
      if (type.getGenericSuperclass() instanceof ParameterizedType parent) {
        Class<?> raw = (Class<?>) parent.getRawType();
        if (raw == base) {
          generic.put(base, parent);
        }
        for (int i = 0; i < raw.getTypeParameters().length; i++) {
          writer.bindings.put(raw.getTypeParameters()[i], parent.getActualTypeArguments()[i]);
        }
      }
    }
    if (generic.isEmpty()) {
      return null;
    }
    StringBuilder supertypes =
        new StringBuilder(writer.write(generic.getOrDefault(superclass, superclass)));
    for (Class<?> implemented : interfaces) {
      supertypes.append(writer.write(generic.getOrDefault(implemented, implemented)));
    }
    StringJoiner formals = new StringJoiner("", "<", ">").setEmptyValue("");
    for (Map.Entry<String, String> variable : writer.free.entrySet()) {
      formals.add(variable.getKey() + ":" + variable.getValue());
    }
    return formals.toString() + supertypes;
  }

  private String write(Type type) {
    if (type instanceof ParameterizedType parameterized) {
      return write(parameterized);
    }
    if (type instanceof GenericArrayType array) {
      return "[" + write(array.getGenericComponentType());
    }
    if (type instanceof WildcardType wildcard) {
      Type upper = wildcard.getUpperBounds()[0];
      return wildcard.getLowerBounds().length > 0
          ? "-" + write(wildcard.getLowerBounds()[0])
          : upper == Object.class ? "*" : "+" + write(upper);
    }
    if (type instanceof TypeVariable<?> variable) {
      Type bound =
          bindings.remove(variable); // Out of the map meanwhile, in case it mentions itself.
      if (bound != null) {
        String written = write(bound);
        bindings.put(variable, bound);
        return written;
      }
      if (free.putIfAbsent(variable.getName(), "") == null) {
        free.put(variable.getName(), write(variable.getBounds()[0]));
      }
      return "T" + variable.getName() + ";";
    }
    return ((Class<?>) type).descriptorString();
  }

  private String write(ParameterizedType type) {
    Class<?> raw = (Class<?>) type.getRawType();
    String head =
        type.getOwnerType() instanceof ParameterizedType owner
            ? write(owner)
            : raw.descriptorString();
    head =
        head.substring(0, head.length() - 1)
            + (type.getOwnerType() instanceof ParameterizedType ? "." + raw.getSimpleName() : "");
    StringJoiner arguments = new StringJoiner("", "<", ">").setEmptyValue("");
    for (Type argument : type.getActualTypeArguments()) {
      arguments.add(write(argument));
    }
    return head + arguments + ";";
  }
}
