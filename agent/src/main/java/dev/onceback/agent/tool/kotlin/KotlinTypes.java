package dev.onceback.agent.tool.kotlin;

import dev.onceback.agent.core.match.Generics;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.jar.asm.Type;

/** Translates between the JVM's types and Kotlin's, as the Kotlin compiler does for Java code. */
final class KotlinTypes {
  // Fields of a type.
  static final int CLASS_NAME = 6;
  private static final int ARGUMENT = 2;
  private static final int NULLABLE = 3;
  private static final int FLEXIBILITY = 4;
  private static final int UPPER_BOUND = 5;
  private static final int TYPE_PARAMETER = 7;

  // Fields of an argument, and the projections other than none.
  private static final int PROJECTION = 1;
  private static final int TYPE = 2;
  private static final ProtoMessage IN = ProtoMessage.EMPTY.with(PROJECTION, 0);
  private static final ProtoMessage OUT = ProtoMessage.EMPTY.with(PROJECTION, 1);
  private static final ProtoMessage STAR = ProtoMessage.EMPTY.with(PROJECTION, 3);

  private static final int MOST_FUNCTION_PARAMETERS = 22;

  /** A Java class in Kotlin. The two differ for a collection, which may be read-only. */
  private record Bounds(String lower, String upper) {}

  /** By descriptor, for the types that Kotlin has other names for. */
  private static final Map<String, Bounds> IN_KOTLIN = new HashMap<>();

  private static final Map<String, String> DESCRIPTORS = new HashMap<>();

  static {
    map("Ljava/lang/Object;", "kotlin/Any");
    map("Ljava/lang/annotation/Annotation;", "kotlin/Annotation");
    for (String name :
        List.of(
            "CharSequence", "Cloneable", "Comparable", "Enum", "Number", "String", "Throwable")) {
      map("Ljava/lang/" + name + ";", "kotlin/" + name);
    }
    for (Class<?> type :
        List.of(
            boolean.class,
            byte.class,
            char.class,
            double.class,
            float.class,
            int.class,
            long.class,
            short.class)) {
      String name =
          "kotlin/" + Character.toUpperCase(type.getName().charAt(0)) + type.getName().substring(1);
      map(TypeDescription.ForLoadedType.of(type).asBoxed().getDescriptor(), name);
      map(Type.getDescriptor(type), name);
      map("[" + Type.getDescriptor(type), name + "Array");
    }
    for (Class<?> type :
        List.of(
            Iterable.class,
            Collection.class,
            Iterator.class,
            List.class,
            ListIterator.class,
            Map.class,
            Map.Entry.class,
            Set.class)) {
      String name = type == Map.Entry.class ? "Map.Entry" : type.getSimpleName();
      map(
          Type.getDescriptor(type),
          new Bounds(
              "kotlin/collections/Mutable" + name.replace(".", ".Mutable"),
              "kotlin/collections/" + name));
    }
    for (int arity = 0; arity <= MOST_FUNCTION_PARAMETERS; arity++) {
      map("Lkotlin/jvm/functions/Function" + arity + ";", "kotlin/Function" + arity);
    }
  }

  private final StringTable strings;
  private final Map<String, Integer> typeParameters;

  /** Takes the numbers of the type parameters that are in scope, by their names. */
  KotlinTypes(StringTable strings, Map<String, Integer> typeParameters) {
    this.strings = strings;
    this.typeParameters = typeParameters;
  }

  private static void map(String descriptor, String name) {
    map(descriptor, new Bounds(name, name));
  }

  private static void map(String descriptor, Bounds names) {
    IN_KOTLIN.put(descriptor, names);
    DESCRIPTORS.put(names.lower(), descriptor);
    DESCRIPTORS.put(names.upper(), descriptor);
  }

  /** What a parameter of this Kotlin class is compiled to, unless the metadata says otherwise. */
  static Type onJvm(String className) {
    return Type.getType(
        DESCRIPTORS.getOrDefault(className, "L" + className.replace('.', '$') + ";"));
  }

  /** A class that is never null. Its arguments are platform types: the library may give a null. */
  ProtoMessage nonNull(Generic type) {
    return classType(namesOf(type).lower(), argumentsOf(type));
  }

  private ProtoMessage platform(Generic type) {
    if (type.getSort().isTypeVariable()) {
      Integer id = typeParameters.get(type.getSymbol());
      if (id == null) {
        return platform(type.asErasure().asGenericType());
      }
      ProtoMessage variable = ProtoMessage.EMPTY.with(TYPE_PARAMETER, id);
      return between(variable, variable);
    }
    if (type.isArray() && !type.getComponentType().isPrimitive()) {
      ProtoMessage element = platform(type.getComponentType());
      return between(
          classType("kotlin/Array", List.of(ProtoMessage.EMPTY.with(TYPE, element))),
          classType("kotlin/Array", List.of(OUT.with(TYPE, element))));
    }
    Bounds names = namesOf(type);
    List<ProtoMessage> arguments = argumentsOf(type);
    return between(classType(names.lower(), arguments), classType(names.upper(), arguments));
  }

  private ProtoMessage between(ProtoMessage lower, ProtoMessage upper) {
    return lower
        .with(FLEXIBILITY, strings.add("kotlin.jvm.PlatformType"))
        .with(UPPER_BOUND, upper.with(NULLABLE, 1));
  }

  private ProtoMessage classType(String name, List<ProtoMessage> arguments) {
    return ProtoMessage.EMPTY.with(ARGUMENT, arguments).with(CLASS_NAME, strings.add(name));
  }

  private static Bounds namesOf(Generic type) {
    String name = type.asErasure().getInternalName().replace('$', '.');
    return IN_KOTLIN.getOrDefault(type.asErasure().getDescriptor(), new Bounds(name, name));
  }

  /** Those of an inner class are followed by those of the classes around it. */
  private List<ProtoMessage> argumentsOf(Generic type) {
    List<ProtoMessage> arguments = new ArrayList<>();
    if (type.getSort().isParameterized() && !type.getTypeArguments().isEmpty()) {
      type.getTypeArguments().forEach(argument -> arguments.add(argument(argument)));
    } else {
      arguments.addAll(Collections.nCopies(Generics.variablesOf(type.asErasure()).size(), STAR));
    }
    Generic owner = type.asErasure().isInnerClass() ? type.getOwnerType() : null;
    if (owner != null) {
      arguments.addAll(argumentsOf(owner));
    }
    return arguments;
  }

  private ProtoMessage argument(Generic type) {
    if (!type.getSort().isWildcard()) {
      return ProtoMessage.EMPTY.with(TYPE, platform(type));
    }
    if (!type.getLowerBounds().isEmpty()) {
      return IN.with(TYPE, platform(type.getLowerBounds().get(0)));
    }
    Generic bound = type.getUpperBounds().get(0);
    return bound.represents(Object.class) ? STAR : OUT.with(TYPE, platform(bound));
  }
}
