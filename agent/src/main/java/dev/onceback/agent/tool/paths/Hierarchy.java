package dev.onceback.agent.tool.paths;

import dev.onceback.agent.core.flow.JdkMethods;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** The types and declarations of a class path, read on demand. Names are internal. */
public final class Hierarchy {
  private final Function<String, byte @Nullable []> source;
  private final Map<String, Optional<Header>> headers = new HashMap<>();
  private final Map<String, Set<String>> supertypes = new HashMap<>();
  private final Map<String, List<String>> subtypesInInput = new HashMap<>();

  private record Header(int access, List<String> parents, Map<String, Declaration> methods) {}

  /** The source gives null for a class that it does not have. */
  public Hierarchy(Function<String, byte @Nullable []> source) {
    this.source = source;
  }

  /** Counts a class among the input, which is where implementations are looked for. */
  public void addInput(String name) {
    for (String supertype : supertypesOf(name)) {
      subtypesInInput.computeIfAbsent(supertype, absent -> new ArrayList<>()).add(name);
    }
  }

  public boolean exists(String name) {
    return header(name).isPresent();
  }

  /** Whether a class exists, and has any of these access flags. */
  public boolean is(String name, int anyOfFlags) {
    return header(name).filter(header -> (header.access() & anyOfFlags) != 0).isPresent();
  }

  public Collection<Declaration> methodsOf(String name) {
    return header(name).map(header -> header.methods().values()).orElse(List.of());
  }

  /** A type and all its supertypes: first the classes, from the nearest, then the interfaces. */
  public Set<String> supertypesOf(String name) {
    Set<String> known = supertypes.get(name);
    if (known == null) {
      known = new LinkedHashSet<>();
      Deque<String> queue = new ArrayDeque<>(List.of(name));
      while (!queue.isEmpty()) {
        String type = queue.removeFirst();
        List<String> parents = known.add(type) ? parentsOf(type) : List.of();
        for (String parent : parents) {
          if (is(parent, Opcodes.ACC_INTERFACE) || is(type, Opcodes.ACC_INTERFACE)) {
            queue.addLast(parent);
          } else {
            queue.addFirst(parent);
          }
        }
      }
      supertypes.put(name, known);
    }
    return known;
  }

  boolean isSubtype(String name, String supertype) {
    return supertypesOf(name).contains(supertype);
  }

  /** Whether a call is to a method of the JDK's that has an effect, or to one that overrides it. */
  boolean doesAsJdk(Invocation call, JdkMethods.Effect effect) {
    for (String type : supertypesOf(call.owner())) {
      if (JdkMethods.has(effect, type, call.name(), call.descriptor())) {
        return true;
      }
    }
    return false;
  }

  /** The method that a type declares or inherits; null if it lies in a missing class. */
  @Nullable Declaration resolve(String owner, String name, String descriptor) {
    Declaration found = null;
    for (String type : supertypesOf(owner)) {
      Declaration method = declared(type, name, descriptor);
      if (method != null && (found == null || overridesInInterface(method, found))) {
        found = method;
      }
    }
    return found;
  }

  private boolean overridesInInterface(Declaration method, Declaration other) {
    return is(other.owner(), Opcodes.ACC_INTERFACE) && isSubtype(method.owner(), other.owner());
  }

  /** The bodies that the input's subtypes of a type give to one of its methods. */
  Stream<Declaration> overridersOf(String owner, Declaration method) {
    if (method.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL)) {
      return Stream.empty();
    }
    return subtypesInInput.getOrDefault(owner, List.of()).stream()
        .map(type -> declared(type, method.name(), method.descriptor()))
        .filter(other -> other != null && other.hasBody() && !other.equals(method));
  }

  /** The methods of supertypes that a method overrides. */
  List<Declaration> overriddenBy(Declaration method) {
    return supertypesOf(method.owner()).stream()
        .skip(1)
        .map(type -> declared(type, method.name(), method.descriptor()))
        .filter(other -> other != null && !other.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC))
        .toList();
  }

  /** The methods that an object of a type must supply. */
  public List<Declaration> abstractMethodsOf(String type) {
    return supertypesOf(type).stream()
        .flatMap(supertype -> methodsOf(supertype).stream())
        .filter(method -> method.is(Opcodes.ACC_ABSTRACT))
        .filter(method -> method.equals(resolve(type, method.name(), method.descriptor())))
        .toList();
  }

  private @Nullable Declaration declared(String type, String name, String descriptor) {
    return header(type).map(header -> header.methods().get(name + descriptor)).orElse(null);
  }

  private List<String> parentsOf(String name) {
    return header(name).map(Header::parents).orElse(List.of());
  }

  private Optional<Header> header(String name) {
    return headers.computeIfAbsent(name, this::read);
  }

  private Optional<Header> read(String name) {
    byte[] bytes = name.startsWith("[") ? null : source.apply(name);
    if (bytes == null) {
      return Optional.empty();
    }
    ClassNode type = new ClassNode();
    try {
      new ClassReader(bytes).accept(type, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
      List<String> parents = new ArrayList<>(type.interfaces);
      if (type.superName != null) {
        parents.add(type.superName);
      }
      Map<String, Declaration> methods = new LinkedHashMap<>();
      type.methods.forEach(
          method -> methods.put(method.name + method.desc, Declaration.of(name, method)));
      return Optional.of(new Header(type.access, List.copyOf(parents), methods))
          .filter(header -> name.equals(type.name));
    } catch (RuntimeException | StackOverflowError damagedOrTooNew) {
      return Optional.empty();
    }
  }
}
