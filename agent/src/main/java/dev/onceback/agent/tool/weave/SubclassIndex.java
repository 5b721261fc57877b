package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.tool.archive.ClassPathRoot;
import dev.onceback.internal.description.Shape;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.bytebuddy.description.type.TypeDescription;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The classes of a library that an application may extend to make a callback, and what they
 * declare.
 */
final class SubclassIndex {
  private record Query(String input, String declared) {}

  private record Invocation(String owner, String name, int arity) {}

  /** Binary names, by the input's label. */
  private final Map<String, Set<String>> extensible = new HashMap<>();

  private final Set<Invocation> invocations = new HashSet<>();
  private final Set<String> methods = new HashSet<>();
  private final Map<Query, List<TypeDescription>> answers = new HashMap<>();

  void addClass(ClassPathRoot input, String name, int access) {
    int relevant = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_INTERFACE;
    if ((access & relevant) == Opcodes.ACC_PUBLIC) {
      extensible
          .computeIfAbsent(input.label(), absent -> new TreeSet<>())
          .add(name.replace('/', '.'));
    }
  }

  void addMethod(String name, String descriptor) {
    methods.add(name + descriptor);
  }

  /** Whether any class declares a method, given as its name and descriptor. */
  boolean isDeclared(String method) {
    return methods.contains(method);
  }

  /** Notes that some code calls a method through a class, and not through an interface. */
  void addInvocation(String owner, String name, String descriptor) {
    invocations.add(new Invocation(owner, name, Type.getArgumentCount(descriptor)));
  }

  /** The extensible classes of one input that have a callback's declared type. */
  List<TypeDescription> of(TypeDescription declared, ClassPathRoot input, TypeResolver types) {
    return answers.computeIfAbsent(
        new Query(input.label(), declared.getName()),
        query ->
            extensible.getOrDefault(query.input(), Set.of()).stream()
                .filter(name -> !name.equals(query.declared()))
                .flatMap(name -> Stream.ofNullable(types.find(name)))
                .filter(type -> types.supertypes(type).contains(query.declared()))
                .toList());
  }

  /**
   * Whether a class only spares its subclasses some methods. One that the library completes as that
   * class, as it may do to itself, would be completed behind a wrapper's back.
   */
  boolean isSkeleton(TypeDescription type, Shape shape) {
    return type.isAbstract()
        && shape.channels().stream()
            .map(channel ->
                new Invocation(type.getInternalName(), channel.name(), channel.parameters().size()))
            .noneMatch(invocations::contains);
  }
}
