package dev.onceback.agent.core.match;

import java.lang.reflect.GenericSignatureFormatError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import net.bytebuddy.description.TypeVariableSource;
import net.bytebuddy.description.annotation.AnnotationSource;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.ParameterDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;

/**
 * What Byte Buddy's generic types lack: tolerance of bad signatures, and wildcards as arguments.
 */
public final class Generics {
  public static final Generic OBJECT = Generic.OfNonGenericType.ForLoadedType.of(Object.class);

  private static final AnnotationSource PLAIN = AnnotationSource.Empty.INSTANCE;

  private Generics() {}

  /**
   * A type as its signature gives it, or its erasure if the two disagree or the signature cannot be
   * read. The JVM never looks at signatures, so obfuscators and some compilers leave such ones.
   */
  public static Generic checked(Generic declared) {
    TypeDescription erasure = declared.asErasure();
    try {
      Generic copy = substitute(declared, Map.of());
      return copy.asErasure().equals(erasure) ? copy : erasure.asGenericType();
    } catch (RuntimeException | GenericSignatureFormatError malformed) {
      return erasure.asGenericType();
    }
  }

  /** The {@link #checked} types of a method's parameters. */
  public static List<Generic> parametersOf(MethodDescription method) {
    List<Generic> types = new ArrayList<>();
    for (ParameterDescription parameter : method.getParameters()) {
      types.add(checked(parameter.getType()));
    }
    return types;
  }

  /** The type variables of a class or a method, or none if its signature cannot be read. */
  public static List<Generic> variablesOf(TypeVariableSource source) {
    try {
      List<Generic> variables = List.copyOf(source.getTypeVariables());
      for (Generic variable : variables) {
        if (boundsItself(variable)) {
          return List.of();
        }
        substitute(variable.getUpperBounds().get(0), Map.of());
        variable.asErasure(); // Throws for a bound that is an undeclared variable.
      }
      return variables;
    } catch (RuntimeException | GenericSignatureFormatError malformed) {
      return List.of();
    }
  }

  /** Replaces the variables that the map names, and drops type annotations. */
  public static Generic substitute(Generic type, Map<String, Generic> bindings) {
    return switch (type.getSort()) {
      case NON_GENERIC -> type.asErasure().asGenericType();
      case VARIABLE, VARIABLE_SYMBOLIC ->
          bindings.getOrDefault(type.getSymbol(), declaredOrObject(type));
      case GENERIC_ARRAY ->
          new Generic.OfGenericArray.Latent(
              bound(substitute(type.getComponentType(), bindings)), PLAIN);
      case WILDCARD -> {
        Generic bound = bound(substitute(bound(type), bindings));
        yield type.getLowerBounds().isEmpty()
            ? Generic.OfWildcardType.Latent.boundedAbove(bound, PLAIN)
            : Generic.OfWildcardType.Latent.boundedBelow(bound, PLAIN);
      }
      case PARAMETERIZED -> {
        List<Generic> arguments = new ArrayList<>();
        for (Generic argument : type.getTypeArguments()) {
          arguments.add(substitute(argument, bindings));
        }
        Generic owner = type.getOwnerType();
        yield new Generic.OfParameterizedType.Latent(
            type.asErasure(), owner == null ? null : substitute(owner, bindings), arguments, PLAIN);
      }
    };
  }

  /** Scala, for one, mentions variables that nothing around them declares. */
  private static Generic declaredOrObject(Generic variable) {
    try {
      if (boundsItself(variable)) {
        return OBJECT;
      }
      variable.getUpperBounds().get(0).asErasure(); // Its own erasure may come from a descriptor.
      return variable;
    } catch (TypeNotPresentException undeclared) {
      return OBJECT;
    }
  }

  /** Scala writes {@code <U extends U>} where one variable hides another. It has no erasure. */
  private static boolean boundsItself(Generic variable) {
    Set<String> seen = new HashSet<>();
    for (Generic bound = variable;
        bound.getSort().isTypeVariable();
        bound = bound.getUpperBounds().get(0)) {
      if (!seen.add(bound.getSymbol())) {
        return true;
      }
    }
    return false;
  }

  /** The type itself, or a wildcard's bound. */
  static Generic bound(Generic type) {
    if (!type.getSort().isWildcard()) {
      return type;
    }
    return (type.getLowerBounds().isEmpty() ? type.getUpperBounds() : type.getLowerBounds()).get(0);
  }

  static Generic parameterized(TypeDescription raw, List<Generic> arguments) {
    return new Generic.OfParameterizedType.Latent(raw, null, arguments, PLAIN);
  }

  static Generic boxed(Generic type) {
    return type.isPrimitive() ? type.asErasure().asBoxed().asGenericType() : type;
  }

  /** Whether it is a class or an interface, and not a primitive, an array or a variable. */
  public static boolean isClass(Generic type) {
    return !type.getSort().isTypeVariable() && !type.isPrimitive() && !type.isArray();
  }

  static boolean same(Generic one, Generic other) {
    return one.getTypeName().equals(other.getTypeName());
  }

  /**
   * What a type's variables stand for. Those of a raw type, or given a bare wildcard, for their
   * bounds.
   */
  static Map<String, Generic> bindingsOf(Generic type) {
    List<Generic> variables = variablesOf(type.asErasure());
    List<Generic> arguments = argumentsOf(type);
    Map<String, Generic> bindings = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      Generic argument = arguments.size() == variables.size() ? arguments.get(i) : null;
      Generic bound = variables.get(i).asErasure().asGenericType();
      bindings.put(
          variables.get(i).getSymbol(),
          argument == null || isUnbounded(argument)
              ? Generic.OfWildcardType.Latent.boundedAbove(bound, PLAIN)
              : argument);
    }
    return bindings;
  }

  static List<Generic> argumentsOf(Generic type) {
    return type.getSort().isParameterized() ? type.getTypeArguments() : List.of();
  }

  private static boolean isUnbounded(Generic type) {
    return type.getSort().isWildcard()
        && type.getLowerBounds().isEmpty()
        && bound(type).represents(Object.class);
  }

  /** Adds the variables that a type mentions to a map, by their names. */
  public static void collectVariables(Generic type, Map<String, Generic> found) {
    Generic bound = bound(type);
    if (bound.getSort().isTypeVariable()) {
      found.putIfAbsent(bound.getSymbol(), bound);
    } else if (bound.getSort().isGenericArray()) {
      collectVariables(bound.getComponentType(), found);
    } else if (bound.getSort().isParameterized()) {
      if (bound.getOwnerType() != null) {
        collectVariables(bound.getOwnerType(), found);
      }
      for (Generic argument : bound.getTypeArguments()) {
        collectVariables(argument, found);
      }
    }
  }

  /** The type as source code would write it, without packages. */
  public static String toSource(Generic type) {
    if (type.getSort().isWildcard()) {
      String relation = type.getLowerBounds().isEmpty() ? "? extends " : "? super ";
      return isUnbounded(type) ? "?" : relation + toSource(bound(type));
    }
    if (type.getSort().isTypeVariable()) {
      return type.getSymbol();
    }
    if (type.isArray()) {
      return toSource(type.getComponentType()) + "[]";
    }
    StringJoiner arguments = new StringJoiner(", ", "<", ">").setEmptyValue("");
    for (Generic argument : argumentsOf(type)) {
      arguments.add(toSource(argument));
    }
    String name = type.asErasure().getName();
    return name.substring(name.lastIndexOf('.') + 1).replace('$', '.') + arguments;
  }
}
