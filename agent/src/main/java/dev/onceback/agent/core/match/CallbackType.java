package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Rule;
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
            || Vocabulary.NOT_CALLBACKS.contains(file.name()))) {
      return null;
    }
    List<ResolvedMethod> methods = pool.methodsOf(type);
    List<Part> roles = Roles.of(methods, description, pool);
    return roles.isEmpty() ? null : new CallbackType(type, file, methods, roles);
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
   * one, and a Throwable beats its subclasses.
   */
  static int errorPosition(ResolvedMethod method, TypePool pool) {
    for (List<JavaType> types : List.of(method.declared().parameters(), method.parameters())) {
      int found = -1;
      for (int i = types.size() - 1; i >= 0; i--) {
        boolean widest = found >= 0 && types.get(found).className().equals("java/lang/Throwable");
        found =
            pool.isThrowable(types.get(i))
                    && (!widest || types.get(i).className().equals("java/lang/Throwable"))
                ? i
                : found;
      }
      if (found >= 0) {
        return found;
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
