package dev.onceback.agent.core.match;

import static net.bytebuddy.matcher.ElementMatchers.isDefaultConstructor;
import static net.bytebuddy.matcher.ElementMatchers.isPrivate;
import static net.bytebuddy.matcher.ElementMatchers.isStatic;
import static net.bytebuddy.matcher.ElementMatchers.not;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.internal.shape.Part;
import dev.onceback.internal.shape.ShapeReader;
import dev.onceback.internal.shape.Vocabulary;
import dev.onceback.internal.shape.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import org.jspecify.annotations.Nullable;

/**
 * A parameter's type, seen as a callback.
 *
 * @param parts the methods that matter to the outcome
 * @param bound whether the parameter is a type variable, which this type bounds
 */
record CallbackType(
    Generic type, List<ResolvedMethod> methods, List<Part<ResolvedMethod>> parts, boolean bound) {
  /** Functional interfaces that are never callbacks, though they look like ones. */
  private static final Set<String> NOT_CALLBACKS =
      Set.of(
          "java.util.concurrent.Executor",
          "java.lang.AutoCloseable",
          "java.io.Closeable",
          "java.io.Flushable",
          "java.lang.Thread$UncaughtExceptionHandler");

  /** Returns null if the type has no methods that could make it a callback. */
  static @Nullable CallbackType of(Generic type, Rule.Description description, TypeResolver types) {
    if (!mayBeCallback(type, description, types)) {
      return null;
    }
    List<ResolvedMethod> methods = types.methodsOf(type);
    List<Part<ResolvedMethod>> parts =
        ShapeReader.read(
            methods,
            new ShapeReader.Names(
                description.success(),
                description.failure(),
                description.cancelled(),
                description.item()));
    return parts.isEmpty() ? null : new CallbackType(type, methods, parts, false);
  }

  private static boolean mayBeCallback(
      Generic type, Rule.Description description, TypeResolver types) {
    TypeDescription raw = Generics.isClass(type) ? types.find(type.asErasure().getName()) : null;
    if (raw == null || raw.isFinal() || raw.isEnum() || raw.isAnnotation()) {
      return false;
    }
    boolean jdkClass = !raw.isInterface() && raw.getName().startsWith("java.");
    return description.namesMethods()
        || (!jdkClass
            && !NOT_CALLBACKS.contains(raw.getName())
            && (raw.isAbstract() || isNamedAsOne(raw.getName())));
  }

  static boolean isNamedAsOne(String className) {
    return Words.ofType(className).hasAny(CandidateFilter.ROLES);
  }

  /** Why a type that looks like a callback has no shape; null if it does not look like one. */
  static @Nullable String whyNone(Generic type, Rule.Description description, TypeResolver types) {
    if (!mayBeCallback(type, description, types)) {
      return null;
    }
    List<String> names = new ArrayList<>();
    boolean allVoid = true;
    boolean hearsOfError = false;
    for (ResolvedMethod method : types.methodsOf(type)) {
      hearsOfError |=
          method.isVoid() && method.errorPosition() >= 0 && Vocabulary.meansFailure(method.name());
      if (method.isAbstract()) {
        names.add(method.name());
        allVoid &= method.isVoid();
      }
    }
    String name = type.asErasure().getSimpleName();
    boolean looksLikeOne =
        isNamedAsOne(type.asErasure().getName()) || (allVoid && (hearsOfError || !names.isEmpty()));
    if (description.namesMethods()) {
      return looksLikeOne
          ? "its " + name + " lacks a method that the rule's 'success' or 'failure' names"
          : null;
    }
    if (names.size() == 1 && !allVoid && !name.equals("Iterable") && !name.equals("Comparable")) {
      return "its " + name + " returns a value, as a function does";
    }
    return looksLikeOne
        ? "no one method of its "
            + name
            + " reads as a success; if one is, describe it with 'success' and 'failure'"
        : null;
  }

  CallbackType asBoundOfVariable() {
    return new CallbackType(type, methods, parts, true);
  }

  /** Whether it is an interface or an abstract class, and is declared as itself. */
  boolean isAbstractClass() {
    return erasure().isAbstract() && !bound;
  }

  boolean hasAbstractPart() {
    for (Part<ResolvedMethod> part : parts) {
      if (part.method().isAbstract()) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is made to be implemented, and asks for nothing in return. */
  boolean isPlain() {
    return isAbstractClass() && hasAbstractPart() && !mustReturnValue();
  }

  /** The class or interface that a parameter is, or that its type variable extends; else null. */
  static @Nullable Generic classOf(Generic parameter) {
    Generic type =
        parameter.getSort().isTypeVariable()
            ? Generics.checked(parameter.getUpperBounds().get(0))
            : parameter;
    return Generics.isClass(type) ? type : null;
  }

  TypeDescription erasure() {
    return type.asErasure();
  }

  /** The abstract methods that say nothing about the outcome. */
  List<ResolvedMethod> otherAbstractMethods() {
    List<ResolvedMethod> others = new ArrayList<>();
    for (ResolvedMethod method : methods) {
      if (method.isAbstract()) {
        others.add(method);
      }
    }
    for (Part<ResolvedMethod> part : parts) {
      others.remove(part.method());
    }
    return others;
  }

  boolean mustReturnValue() {
    for (ResolvedMethod method : methods) {
      if (method.isAbstract() && !method.isVoid()) {
        return true;
      }
    }
    return false;
  }

  /** The callback's one method, if it has just one that matters. */
  @Nullable ResolvedMethod soleMethod() {
    return Part.areOneMethod(parts) ? parts.get(0).method() : null;
  }

  /** Why Onceback cannot make an object of this type, or null if it can. */
  @Nullable String obstacle(TypeResolver types) {
    if (erasure().isSealed()) {
      return "the callback type is sealed";
    }
    if (mustReturnValue()) {
      return "the callback must return a value";
    }
    if (erasure().isInterface()) {
      return null;
    }
    for (Generic ancestor : types.ancestors(type)) {
      if (!ancestor.asErasure().getDeclaredFields().filter(not(isStatic())).isEmpty()) {
        return "the callback is a class with fields";
      }
    }
    for (Part<ResolvedMethod> part : parts) {
      if (part.method().isFinal()) {
        return "the callback's " + part.method().name() + " is final";
      }
    }
    return erasure()
            .getDeclaredMethods()
            .filter(isDefaultConstructor().and(not(isPrivate())))
            .isEmpty()
        ? "the callback is a class without a constructor that takes no arguments"
        : null;
  }
}
