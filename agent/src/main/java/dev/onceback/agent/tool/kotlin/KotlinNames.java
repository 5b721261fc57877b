package dev.onceback.agent.tool.kotlin;

import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.tool.archive.ClassPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.jar.asm.Type;

/**
 * Knows which names Kotlin source already uses. A suspend function, an extension or a function with
 * defaults takes other arguments there than on the JVM, where overloads get their names.
 */
final class KotlinNames {
  /**
   * A function that source can call.
   *
   * @param scope the class that it is called on, or its package and a dot
   */
  private record Declaration(String scope, KotlinFunction function) {}

  private final ClassPath classes;
  private final TypeResolver types;
  private final Set<String> indexed = new HashSet<>();
  private final Map<String, List<Declaration>> byName = new HashMap<>();

  KotlinNames(ClassPath classes, TypeResolver types) {
    this.classes = classes;
    this.types = types;
  }

  /**
   * Whether a call of some function of the inputs, or of the class's supertypes, could be taken for
   * a call of this overload. The original is not considered.
   */
  boolean isTaken(
      String name,
      KotlinFunction overload,
      KotlinFunction original,
      String owner,
      KotlinMetadata metadata) {
    if (indexed.isEmpty()) {
      classes.classes().keySet().forEach(each -> index(each.replace('/', '.')));
    }
    String scope = scopeOf(overload, owner, metadata);
    supertypesOf(scope).forEach(this::index);
    for (Declaration other : byName.getOrDefault(name, List.of())) {
      if (other.function().overlaps(overload)
          && (supertypesOf(scope).contains(other.scope())
              || supertypesOf(other.scope()).contains(scope))
          && !(other.scope().equals(scope) && isSame(other.function(), original))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSame(KotlinFunction one, KotlinFunction other) {
    return one.jvmName().equals(other.jvmName())
        && one.jvmParameters().equals(other.jvmParameters());
  }

  private Set<String> supertypesOf(String scope) {
    TypeDescription type = scope.endsWith(".") ? null : types.find(scope);
    return type == null ? Set.of(scope) : types.supertypes(type);
  }

  private void index(String className) {
    byte[] classFile = indexed.add(className) ? classes.find(className.replace('.', '/')) : null;
    try {
      KotlinMetadata metadata = classFile == null ? null : KotlinMetadata.read(classFile);
      if (metadata != null) {
        for (KotlinFunction function : metadata.functions()) {
          byName
              .computeIfAbsent(function.name(), absent -> new ArrayList<>())
              .add(new Declaration(scopeOf(function, className, metadata), function));
        }
      }
    } catch (RuntimeException damaged) {
      // Then no Kotlin source calls its functions.
    }
  }

  private static String scopeOf(KotlinFunction function, String owner, KotlinMetadata metadata) {
    Type receiver = function.receiver();
    if (metadata.isClass()) {
      return owner;
    }
    return receiver != null
        ? receiver.getClassName()
        : owner.substring(0, Math.max(owner.lastIndexOf('.'), 0)) + ".";
  }
}
