package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.flow.CodeIndex;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.Member;
import dev.onceback.internal.shape.ValueSigns;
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
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.description.type.TypeList;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.AsmClassReader;
import org.jspecify.annotations.Nullable;

/**
 * The classes that one loader or class path can see. Libraries mention classes that are absent, so
 * one that is missing or damaged is described as empty, where Byte Buddy would throw.
 */
public final class TypeResolver extends TypePool.Default.WithLazyResolution {
  private final ClassSource source;
  private final Map<String, Resolution> parsed = new ConcurrentHashMap<>();
  private final Set<String> missing = ConcurrentHashMap.newKeySet();
  private final Map<String, Set<String>> supertypeNames = new ConcurrentHashMap<>();

  private final CodeIndex bodies;
  private final CodeIndex namedBodies;
  private volatile boolean servesClassFiles;

  // What has been learnt of the types that mention no variable, by their names with arguments.
  private final Map<String, List<ResolvedMethod>> methodsByType = new ConcurrentHashMap<>();
  private final Map<String, Optional<CallbackType>> callbacks = new ConcurrentHashMap<>();

  public TypeResolver(ClassSource source) {
    super(CacheProvider.NoOp.INSTANCE, ClassFileLocator.NoOp.INSTANCE, ReaderMode.FAST);
    this.source = source;
    this.bodies = new CodeIndex(source);
    this.namedBodies = CodeIndex.withDebugInfo(source);
  }

  @Override
  protected Resolution doResolve(String name) {
    Resolution known = parsed.get(name);
    if (known == null) {
      known = new Resolution.Simple(parseOrEmpty(name));
      parsed.put(name, known);
    }
    return known;
  }

  private TypeDescription parseOrEmpty(String name) {
    String internalName = name.replace('.', '/');
    byte[] bytes = source.find(internalName);
    try {
      if (bytes != null) {
        return parse(OverloadMark.strip(bytes));
      }
    } catch (RuntimeException damagedOrTooNew) {
      // As good as missing.
    }
    missing.add(name);
    ClassWriter empty = new ClassWriter(0);
    empty.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, internalName, null, "java/lang/Object", null);
    return parse(empty.toByteArray());
  }

  private TypeDescription parse(byte[] bytes) {
    return doParse(AsmClassReader.Factory.Default.ASM_ONLY.make(bytes));
  }

  /**
   * Reads a class from these very bytes, which may not be those that its loader would serve.
   * Overloads that Onceback added earlier are left out, so that a stub or a rewritten class gets
   * the same plan as its original.
   *
   * @throws RuntimeException if it is damaged or too new
   */
  public ClassFile read(byte[] bytes) {
    byte[] original = OverloadMark.strip(bytes);
    return new ClassFile(parse(original), bodies.codeOf(original), original);
  }

  /** The bodies with the names of their variables, which few questions need. */
  CodeIndex codeWithNames() {
    return namedBodies;
  }

  /** Null if the class is missing or cannot be read. */
  @Nullable ClassFile read(String name) {
    byte[] bytes = source.find(name.replace('.', '/'));
    try {
      return bytes == null ? null : read(bytes);
    } catch (RuntimeException damagedOrTooNew) {
      return null;
    }
  }

  /** The class with this binary or internal name, or null if it is missing. */
  public @Nullable TypeDescription find(String name) {
    String binaryName = name.replace('/', '.');
    TypeDescription type = doResolve(binaryName).resolve();
    return missing.contains(binaryName) ? null : type;
  }

  @Nullable TypeDescription find(Member member) {
    for (String name : member.spellings()) {
      TypeDescription type = find(name);
      if (type != null) {
        return type;
      }
    }
    return null;
  }

  /** A type and its supertypes, each before its own, with the type's arguments filled in. */
  List<Generic> ancestors(Generic type) {
    List<Generic> postOrder = new ArrayList<>();
    visit(type, new HashSet<>(), postOrder);
    Collections.reverse(postOrder);
    return postOrder;
  }

  /** The same for a class as its own code sees it. */
  List<Generic> ancestors(TypeDescription type) {
    return ancestors(Generics.parameterized(type, Generics.variablesOf(type)));
  }

  private void visit(Generic type, Set<String> seen, List<Generic> postOrder) {
    TypeDescription erasure = type.asErasure();
    if (!seen.add(erasure.getName())) {
      return;
    }
    List<Generic> supertypes = directSupertypes(erasure);
    Map<String, Generic> bindings = Generics.bindingsOf(type);
    for (int i = supertypes.size() - 1; i >= 0; i--) {
      visit(Generics.substitute(Generics.checked(supertypes.get(i)), bindings), seen, postOrder);
    }
    postOrder.add(type);
  }

  /** The binary names of a class and all its supertypes, as far as they can be followed. */
  public Set<String> supertypes(TypeDescription type) {
    Set<String> names = supertypeNames.get(type.getName());
    if (names == null) {
      names = new LinkedHashSet<>();
      addWithSupertypes(type, names);
      supertypeNames.put(type.getName(), names);
    }
    return names;
  }

  private void addWithSupertypes(TypeDescription type, Set<String> names) {
    if (names.add(type.getName())) {
      for (Generic supertype : directSupertypes(type)) {
        addWithSupertypes(supertype.asErasure(), names);
      }
    }
  }

  /** The superclass, which for an interface is Object, and then the interfaces. */
  private List<Generic> directSupertypes(TypeDescription type) {
    List<Generic> supertypes = new ArrayList<>(type.getInterfaces());
    if (type.isInterface()) {
      supertypes.add(0, describe("java.lang.Object").resolve().asGenericType());
    } else if (type.getSuperClass() != null) {
      supertypes.add(0, type.getSuperClass());
    }
    return supertypes;
  }

  /** A supertype that cannot be read, or null if all can. */
  public @Nullable String missingSupertype(TypeDescription type) {
    for (String name : supertypes(type)) {
      if (!name.equals(type.getName()) && find(name) == null) {
        return name;
      }
    }
    return null;
  }

  /**
   * Whether a method ends in a parameter whose type cannot be read. If the source has ever had a
   * class that was asked about, that type is merely an optional dependency that is absent.
   */
  public boolean isBlindTo(ClassFile file) {
    TypeDescription type = file.type();
    if (servesClassFiles || source.find(type.getInternalName()) != null) {
      servesClassFiles = true;
      return false;
    }
    for (MethodDescription method : type.getDeclaredMethods()) {
      TypeList parameters = method.getParameters().asTypeList().asErasures();
      TypeDescription last = parameters.isEmpty() ? type : parameters.get(parameters.size() - 1);
      if (!last.isPrimitive()
          && !last.isArray()
          && !last.equals(type)
          && find(last.getName()) == null) {
        return true;
      }
    }
    return false;
  }

  boolean isThrowable(TypeDescription type) {
    return switch (type.getName()) {
      case "java.lang.Object", "java.lang.String" -> false;
      case "java.lang.Throwable", "java.lang.Exception", "java.io.IOException" -> true;
      default -> !type.isArray() && supertypes(type).contains("java.lang.Throwable");
    };
  }

  /** Whether a pattern's class part matches a class or, with {@code +}, one of its supertypes. */
  public boolean matches(ClassPattern pattern, TypeDescription type) {
    for (String name : pattern.subtypes() ? supertypes(type) : Set.of(type.getName())) {
      if (pattern.matchesName(name)) {
        return true;
      }
    }
    return false;
  }

  /** The getters by which a type's objects tell of a failure; null if it has none. */
  public @Nullable ValueSigns signsOf(Generic type) {
    return Generics.isClass(type) ? ValueSigns.of(DeclaredType.of(type, this)) : null;
  }

  /** A type as a callback; null if it is none. */
  @Nullable CallbackType callbackOf(Generic type, Rule.Description description) {
    boolean described =
        description.namesMethods()
            || !description.cancelled().isEmpty()
            || description.item() != null;
    String key = described ? null : keyOf(type);
    Optional<CallbackType> known = key == null ? null : callbacks.get(key);
    if (known == null) {
      known = Optional.ofNullable(CallbackType.of(type, description, this));
      if (key != null) {
        callbacks.put(key, known);
      }
    }
    return known.orElse(null);
  }

  /** Null for a type whose name does not say all: two variables of one name may differ. */
  private static @Nullable String keyOf(Generic type) {
    Map<String, Generic> variables = new HashMap<>();
    Generics.collectVariables(type, variables);
    return variables.isEmpty() ? type.getTypeName() : null;
  }

  /** The instance methods of a type, inherited ones too, with its type arguments filled in. */
  List<ResolvedMethod> methodsOf(Generic type) {
    String key = keyOf(type);
    List<ResolvedMethod> methods = key == null ? null : methodsByType.get(key);
    if (methods == null) {
      methods = resolveMethods(type);
      if (key != null) {
        methodsByType.put(key, methods);
      }
    }
    return methods;
  }

  private List<ResolvedMethod> resolveMethods(Generic type) {
    Map<String, ResolvedMethod> methods = new LinkedHashMap<>();
    for (Generic ancestor :
        type.isPrimitive() || type.isArray() ? List.<Generic>of() : ancestors(type)) {
      if (ancestor.asErasure().represents(Object.class)) {
        continue;
      }
      Map<String, Generic> bindings = Generics.bindingsOf(ancestor);
      for (MethodDescription method : ancestor.asErasure().getDeclaredMethods()) {
        if (isInSource(method) && method.isVirtual()) {
          ResolvedMethod resolved = new ResolvedMethod(method, bindings, this);
          methods.putIfAbsent(resolved.identity(), resolved);
        }
      }
    }
    methods.keySet().removeAll(Set.of("equals(Ljava/lang/Object;", "hashCode(", "toString("));
    return List.copyOf(methods.values());
  }

  /** Whether source code could call it: no constructor, initialiser or compiler's helper. */
  public static boolean isInSource(MethodDescription method) {
    return method.isMethod() && !method.isSynthetic() && !method.isBridge();
  }
}
