package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Member;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** The classes that one loader or class path can see. A missing class is simply unknown. */
public final class TypePool {
  private final ClassSource source;
  private final Map<String, Optional<ClassFile>> classes = new ConcurrentHashMap<>();
  private final Map<String, Set<String>> supertypeNames = new ConcurrentHashMap<>();

  /** A supertype, with what its type variables stand for in the type that was asked about. */
  record Ancestor(ClassFile file, Map<String, JavaType> bindings) {}

  public TypePool(ClassSource source) {
    this.source = source;
  }

  public @Nullable ClassFile find(String name) {
    Optional<ClassFile> known = classes.get(name);
    if (known == null) {
      known = Optional.ofNullable(read(name, false));
      classes.put(name, known);
    }
    return known.orElse(null);
  }

  @Nullable ClassFile find(Member member) {
    for (String name : member.spellings()) {
      ClassFile file = find(name);
      if (file != null) {
        return file;
      }
    }
    return null;
  }

  @Nullable ClassFile read(String name, boolean withCode) {
    byte[] bytes = name.isEmpty() ? null : source.find(name);
    try {
      return bytes == null ? null : ClassFile.read(bytes, withCode);
    } catch (RuntimeException damagedOrTooNew) {
      return null;
    }
  }

  /** A class and its known supertypes, each before its own supertypes. */
  List<Ancestor> ancestors(ClassFile file, JavaType type) {
    List<Ancestor> postOrder = new ArrayList<>();
    visit(file, type, new HashSet<>(), postOrder);
    Collections.reverse(postOrder);
    return postOrder;
  }

  List<Ancestor> ancestors(JavaType type) {
    ClassFile file = find(type.className());
    return file == null ? List.of() : ancestors(file, type);
  }

  private void visit(ClassFile file, JavaType type, Set<String> seen, List<Ancestor> postOrder) {
    if (!seen.add(file.name())) {
      return;
    }
    Map<String, JavaType> bindings = bind(file, type);
    List<JavaType> supertypes = file.signature().types();
    for (int i = supertypes.size() - 1; i >= 0; i--) {
      ClassFile supertype = find(supertypes.get(i).className());
      if (supertype != null) {
        visit(supertype, supertypes.get(i).substitute(bindings), seen, postOrder);
      }
    }
    postOrder.add(new Ancestor(file, bindings));
  }

  /** A raw type's variables, and those given a bare wildcard, stand for their bounds. */
  private static Map<String, JavaType> bind(ClassFile file, JavaType type) {
    List<JavaType.Variable> variables = file.signature().variables();
    List<JavaType> arguments =
        type.bound() instanceof JavaType.Named named ? named.arguments() : List.of();
    Map<String, JavaType> bindings = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      JavaType argument = arguments.size() == variables.size() ? arguments.get(i) : null;

      JavaType bound = new JavaType.Wildcard('+', JavaType.Named.raw(variables.get(i).className()));
      bindings.put(
          variables.get(i).name(),
          argument == null || argument.signature().equals("*") ? bound : argument);
    }
    return bindings;
  }

  /** The names of a class and all its supertypes, as far as they can be followed. */
  public Set<String> supertypes(String name) {
    Set<String> names = supertypeNames.get(name);
    if (names == null) {
      ClassFile file = find(name);
      names = file == null ? Set.of(name) : supertypes(file);
      supertypeNames.put(name, names);
    }
    return names;
  }

  public Set<String> supertypes(ClassFile file) {
    Set<String> names = new LinkedHashSet<>();
    names.add(file.name());
    for (Ancestor ancestor : ancestors(file, file.type())) {
      for (JavaType supertype : ancestor.file().signature().types()) {
        names.add(supertype.className());
      }
    }
    return names;
  }

  /** Whether a class is serializable, or has a supertype that is missing and so might be. */
  public boolean mayBeSerializable(ClassFile file) {
    for (String name : supertypes(file)) {
      if (name.equals("java/io/Serializable")
          || (!name.equals(file.name()) && find(name) == null)) {
        return true;
      }
    }
    return false;
  }

  boolean isThrowable(JavaType type) {
    String name = type.className();
    return switch (name) {
      case "", "java/lang/Object", "java/lang/String" -> false;
      case "java/lang/Throwable", "java/lang/Exception", "java/io/IOException" -> true;
      default -> supertypes(name).contains("java/lang/Throwable");
    };
  }

  /** Whether a pattern's class part matches a class or, with {@code +}, one of its supertypes. */
  boolean matches(ClassPattern pattern, String name) {
    return pattern.matchesName(name)
        || (pattern.subtypes() && matchesAny(pattern, supertypes(name)));
  }

  public static boolean matchesAny(ClassPattern pattern, Set<String> names) {
    for (String name : names) {
      if (pattern.matchesName(name)) {
        return true;
      }
    }
    return false;
  }

  /** The instance methods of a type, inherited ones too, with its type arguments filled in. */
  List<ResolvedMethod> methodsOf(JavaType type) {
    Map<String, ResolvedMethod> methods = new LinkedHashMap<>();
    for (Ancestor ancestor : ancestors(type)) {
      if (ancestor.file().name().equals("java/lang/Object")) {
        continue;
      }
      for (MethodInfo method : ancestor.file().methods()) {
        if (method.isInSource() && !method.is(Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) {
          ResolvedMethod resolved = ResolvedMethod.of(method, ancestor.bindings());
          methods.putIfAbsent(resolved.identity(), resolved);
        }
      }
    }
    methods.remove("equals(Ljava/lang/Object;");
    methods.remove("hashCode(");
    methods.remove("toString(");
    return List.copyOf(methods.values());
  }
}
