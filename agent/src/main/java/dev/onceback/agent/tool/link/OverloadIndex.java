package dev.onceback.agent.tool.link;

import dev.onceback.agent.core.match.ClassSource;
import dev.onceback.agent.core.match.OverloadMark;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Tells which methods on a class path with stubs are placeholders for overloads. */
final class OverloadIndex {
  /**
   * What a type declares.
   *
   * @param methods by name and descriptor, each with whether it is a placeholder
   */
  private record Declarations(
      Map<String, Boolean> methods, List<String> superclass, List<String> interfaces) {}

  private static final Declarations UNKNOWN = new Declarations(Map.of(), List.of(), List.of());

  private final ClassSource classes;
  private final Map<String, Declarations> types = new HashMap<>();

  OverloadIndex(ClassSource classes) {
    this.classes = classes;
  }

  /** Searches as the JVM does: the named class and its superclasses, then their interfaces. */
  boolean isOverload(Handle method) {
    if (method.getName().startsWith("<") || method.getOwner().startsWith("[")) {
      return false;
    }
    Deque<String> pending = new ArrayDeque<>(List.of(method.getOwner()));
    Set<String> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      String name = pending.removeFirst();
      if (seen.add(name)) {
        Declarations type = types.computeIfAbsent(name, this::read);
        Boolean isPlaceholder = type.methods().get(method.getName() + method.getDesc());
        if (isPlaceholder != null) {
          return isPlaceholder;
        }
        type.superclass().forEach(pending::addFirst);
        pending.addAll(type.interfaces());
      }
    }
    return false;
  }

  private Declarations read(String name) {
    byte[] classFile = classes.find(name);
    if (classFile == null) {
      return UNKNOWN;
    }
    ClassNode type = new ClassNode();
    try {
      new ClassReader(classFile).accept(type, ClassReader.SKIP_CODE);
    } catch (RuntimeException damagedOrTooNew) {
      return UNKNOWN; // Nor could stubs have given it a placeholder.
    }
    Map<String, Boolean> methods = new HashMap<>();
    type.methods.forEach(method -> methods.put(method.name + method.desc, isMarked(method)));
    return new Declarations(
        methods, type.superName == null ? List.of() : List.of(type.superName), type.interfaces);
  }

  private static boolean isMarked(MethodNode method) {
    return method.invisibleAnnotations != null
        && method.invisibleAnnotations.stream()
            .anyMatch(annotation -> annotation.desc.equals(OverloadMark.DESCRIPTOR));
  }
}
