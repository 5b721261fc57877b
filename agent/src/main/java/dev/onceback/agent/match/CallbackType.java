package dev.onceback.agent.match;

import dev.onceback.agent.config.Rule;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * A parameter's type, seen as a callback: which of its methods mean what.
 *
 * @param roles the methods that matter to the outcome, in the order of their declaration
 */
record CallbackType(JavaType type, ClassFile file, List<ResolvedMethod> methods, List<Part> roles) {

  /**
   * A method and its meaning. One that stands alone is {@code EITHER} until its parameters are
   * read.
   */
  record Part(ResolvedMethod method, Channel.Role role) {}

  /** Returns null if the type has no methods that could make it a callback. */
  static @Nullable CallbackType of(JavaType type, Rule.Description description, TypePool pool) {
    ClassFile file = type instanceof JavaType.Named named ? pool.find(named.name()) : null;
    if (file == null || file.is(Opcodes.ACC_FINAL | Opcodes.ACC_ENUM | Opcodes.ACC_ANNOTATION)) {
      return null;
    }
    boolean named = description.namesMethods();
    boolean jdkClass = !file.isInterface() && file.name().startsWith("java/");
    if (!named
        && (!file.is(Opcodes.ACC_ABSTRACT)
            || jdkClass
            || Words.NOT_CALLBACKS.contains(file.name()))) {
      return null;
    }
    List<ResolvedMethod> methods = pool.methodsOf(type);
    List<Part> roles =
        named ? asDescribed(methods, description, pool) : inferred(methods, description, pool);
    return roles.isEmpty() ? null : new CallbackType(type, file, methods, roles);
  }

  private static List<Part> asDescribed(
      List<ResolvedMethod> methods, Rule.Description description, TypePool pool) {
    List<Part> roles = new ArrayList<>();
    boolean hasSuccess = description.success().isEmpty();
    boolean hasFailure = description.failure().isEmpty();
    for (ResolvedMethod method : methods) {
      boolean success = description.success().contains(method.name());
      boolean failure = description.failure().contains(method.name());
      hasSuccess |= success;
      hasFailure |= failure;
      if (success || failure) {
        roles.add(
            new Part(
                method,
                !success
                    ? Channel.Role.FAILURE
                    : failure ? Channel.Role.EITHER : Channel.Role.SUCCESS));
      }
    }
    if (!hasSuccess || !hasFailure) {
      return List.of();
    }
    // Where only one side is named, the other is inferred.
    for (Part part : inferred(methods, description, pool)) {
      Channel.Role role = part.role();
      boolean wanted =
          role == Channel.Role.FAILURE
              ? description.failure().isEmpty()
              : role == Channel.Role.SUCCESS
                  ? description.success().isEmpty()
                  : role == Channel.Role.CANCELLED;
      if (wanted && !has(roles, part.method())) {
        roles.add(part);
      }
    }
    addNamedExtras(methods, description, roles);
    if (roles.size() == 1 && roles.get(0).role() == Channel.Role.SUCCESS) {
      roles.set(0, new Part(roles.get(0).method(), Channel.Role.EITHER));
    }
    return roles;
  }

  private static void addNamedExtras(
      List<ResolvedMethod> methods, Rule.Description description, List<Part> roles) {
    for (ResolvedMethod method : methods) {
      if (has(roles, method)) {
        continue;
      }
      if (description.cancelled().contains(method.name())) {
        roles.add(new Part(method, Channel.Role.CANCELLED));
      } else if (method.name().equals(description.item())) {
        roles.add(new Part(method, Channel.Role.ITEM));
      }
    }
  }

  private static List<Part> inferred(
      List<ResolvedMethod> methods, Rule.Description description, TypePool pool) {
    List<ResolvedMethod> abstracts = abstractAmong(methods);
    List<Part> roles = new ArrayList<>();
    List<ResolvedMethod> rest = new ArrayList<>();
    if (abstracts.size() == 1 && errorPosition(abstracts.get(0), pool) >= 0) {
      return List.of(new Part(abstracts.get(0), Channel.Role.EITHER));
    }
    for (ResolvedMethod method : methods) {
      boolean takesError = errorPosition(method, pool) >= 0;
      boolean overridable = method.isVoid() && !method.declared().is(Opcodes.ACC_FINAL);
      // A method with a body counts only if its name and its parameters both say so.
      boolean failure =
          method.isAbstract()
              ? abstracts.size() > 1 && (takesError || Words.meansFailure(method.name()))
              : overridable && takesError && Words.meansFailure(method.name());
      if (failure) {
        roles.add(new Part(method, Channel.Role.FAILURE));
      } else if (method.isAbstract()
          && abstracts.size() > 2
          && Words.meansCancelled(method.name())
          && method.isVoid()) {
        roles.add(new Part(method, Channel.Role.CANCELLED));
      } else if (method.isAbstract()
          || (abstracts.isEmpty() && overridable && Words.meansSuccess(method.name()))) {
        rest.add(method);
      }
    }
    boolean hasFailure = false;
    for (Part part : roles) {
      hasFailure |= part.role() == Channel.Role.FAILURE;
    }
    if (!hasFailure) {
      return abstracts.size() == 1
          ? List.of(new Part(abstracts.get(0), Channel.Role.EITHER))
          : List.of();
    }
    ResolvedMethod success = theSuccess(rest);
    if (success == null) {
      return List.of();
    }
    roles.add(0, new Part(success, Channel.Role.SUCCESS));
    rest.remove(success);
    if (success.parameters().isEmpty()
        && rest.size() == 1
        && rest.get(0).parameters().size() == 1
        && Words.meansStream(rest.get(0).name())) {
      roles.add(new Part(rest.get(0), Channel.Role.ITEM));
    }
    addNamedExtras(methods, description, roles);
    return roles;
  }

  /** The only method left, or the only one among them that is named like a success. */
  private static @Nullable ResolvedMethod theSuccess(List<ResolvedMethod> rest) {
    List<ResolvedMethod> named = new ArrayList<>();
    for (ResolvedMethod method : rest) {
      if (rest.size() == 1 || Words.meansSuccess(method.name())) {
        named.add(method);
      }
    }
    return named.size() == 1 ? named.get(0) : null;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean has(List<Part> roles, ResolvedMethod method) {
    for (Part part : roles) {
      if (part.method() == method) {
        return true;
      }
    }
    return false;
  }

  private static List<ResolvedMethod> abstractAmong(List<ResolvedMethod> methods) {
    List<ResolvedMethod> abstracts = new ArrayList<>();
    for (ResolvedMethod method : methods) {
      if (method.isAbstract()) {
        abstracts.add(method);
      }
    }
    return abstracts;
  }

  /**
   * The parameter that holds an exception, or -1. One declared so beats a type argument that is
   * one.
   */
  static int errorPosition(ResolvedMethod method, TypePool pool) {
    for (List<JavaType> types : List.of(method.declared().parameters(), method.parameters())) {
      for (int i = 0; i < types.size(); i++) {
        if (pool.isThrowable(types.get(i))) {
          return i;
        }
      }
    }
    return -1;
  }

  /** The abstract methods that say nothing about the outcome. */
  List<ResolvedMethod> otherAbstractMethods() {
    List<ResolvedMethod> others = new ArrayList<>();
    for (ResolvedMethod method : abstractAmong(methods)) {
      if (!has(roles, method)) {
        others.add(method);
      }
    }
    return others;
  }

  boolean hasOnlyVoidAbstractMethods() {
    for (ResolvedMethod method : abstractAmong(methods)) {
      if (!method.isVoid()) {
        return false;
      }
    }
    return true;
  }

  /** The callback's one method, if it has just one that matters. */
  @Nullable ResolvedMethod soleMethod() {
    return roles.size() == 1 ? roles.get(0).method() : null;
  }

  /** Why Onceback cannot make an object of this type, or null if it can. */
  @Nullable String obstacle(TypePool pool) {
    if (file.sealed()) {
      return "the callback type is sealed";
    }
    if (!hasOnlyVoidAbstractMethods()) {
      return "the callback must return a value";
    }
    if (file.isInterface()) {
      return null;
    }
    for (TypePool.Ancestor ancestor : pool.ancestors(file, type)) {
      if (ancestor.file().stateful()) {
        return "the callback is a class with fields";
      }
    }
    for (Part part : roles) {
      if (part.method().declared().is(Opcodes.ACC_FINAL)) {
        return "the callback's " + part.method().name() + " is final";
      }
    }
    for (MethodInfo method : file.methods()) {
      if (method.name().equals("<init>")
          && method.descriptor().equals("()V")
          && !method.is(Opcodes.ACC_PRIVATE)) {
        return null;
      }
    }
    return "the callback is a class without a constructor that takes no arguments";
  }
}
