package dev.onceback.agent.core.flow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The code of the classes that one loader or class path can see, parsed on demand. Names are
 * internal.
 */
public final class CodeIndex {
  /** Deeper hierarchies are damaged ones, which extend themselves. */
  private static final int MOST_SUPERCLASSES = 64;

  /** A class that has more is generated. Its nested ones are searched only for its own fields. */
  private static final int MOST_NESTED = 64;

  private static final String MAP = "java/util/Map";

  private final Function<String, byte @Nullable []> source;
  private final int parsingOptions;
  private final Map<String, Optional<ClassCode>> classes;

  /** A class that this index has in place of its source's. */
  private @Nullable ClassCode own;

  /** The source gives null for a class that it does not have. */
  public CodeIndex(Function<String, byte @Nullable []> source) {
    this(source, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES, new ConcurrentHashMap<>());
  }

  private CodeIndex(
      Function<String, byte @Nullable []> source,
      int parsingOptions,
      Map<String, Optional<ClassCode>> classes) {
    this.classes = classes;
    this.source = source;
    this.parsingOptions = parsingOptions;
  }

  /** An index that also keeps line numbers and the names of variables, to show to people. */
  public static CodeIndex withDebugInfo(Function<String, byte @Nullable []> source) {
    return new CodeIndex(source, ClassReader.SKIP_FRAMES, new ConcurrentHashMap<>());
  }

  /** The constant ints that a class declares, by their names; none if it cannot be read. */
  public Map<String, Integer> constantsOf(String name) {
    ClassCode type = find(name);
    Map<String, Integer> constants = new LinkedHashMap<>();
    for (FieldNode field : type == null ? List.<FieldNode>of() : type.node().fields) {
      if (field.desc.equals("I") && field.value instanceof Integer value) {
        constants.put(field.name, value);
      }
    }
    return constants;
  }

  /** The methods that a class declares; none if it cannot be read. */
  public List<MethodBody> methodsOf(String name) {
    ClassCode type = find(name);
    return type == null ? List.of() : List.copyOf(type.methods().values());
  }

  /**
   * The code in these very bytes, with the names of its variables, and in an index of its own. The
   * source may have other bytes or none, and goes on speaking for that class in this index, so that
   * nothing depends on which class came first.
   */
  public ClassCode codeOf(byte[] classFile) {
    CodeIndex view = new CodeIndex(source, parsingOptions, classes);
    view.own = new ClassCode(classFile, ClassReader.SKIP_FRAMES, view);
    return view.own;
  }

  /**
   * The JDK's code is never read: what its collections do is known, and the rest is an unknown. Nor
   * is the runtime's, which knows a guard when it meets one.
   */
  private @Nullable ClassCode find(@Nullable String name) {
    if (name == null
        || name.startsWith("java/")
        || name.startsWith("dev/onceback/")
        || name.startsWith("[")) {
      return null;
    }
    if (own != null && own.name.equals(name)) {
      return own;
    }
    Optional<ClassCode> known = classes.get(name);
    if (known == null) {
      try {
        byte[] bytes = source.apply(name);
        CodeIndex shared = own == null ? this : new CodeIndex(source, parsingOptions, classes);
        known =
            Optional.ofNullable(
                bytes == null ? null : new ClassCode(bytes, parsingOptions, shared));
        if (known.isPresent()) {
          known.get().node(); // So that damage shows here.
        }
      } catch (IllegalArgumentException | IndexOutOfBoundsException damagedOrTooNew) {
        known = Optional.empty();
      }
      classes.put(name, known);
    }
    return known.orElse(null);
  }

  /** A class and its superclasses, as far as they can be read. */
  private List<ClassCode> lineage(String name) {
    List<ClassCode> lineage = new ArrayList<>();
    for (ClassCode type = find(name);
        type != null && lineage.size() < MOST_SUPERCLASSES;
        type = find(type.node().superName)) {
      lineage.add(type);
    }
    return lineage;
  }

  /** The body that a class declares or inherits; null if there is none. */
  public @Nullable MethodBody resolve(String owner, String name, String descriptor) {
    for (ClassCode type : lineage(owner)) {
      MethodBody body = type.methods().get(name + descriptor);
      if (body != null) {
        return body.is(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE) ? null : body;
      }
    }
    return null;
  }

  /**
   * The JDK's collection whose method a call is to; null for any other call. A library's own kind
   * of map, such as a message, counts as a map where it is used as one.
   */
  @Nullable String collectionCalledBy(MethodInsnNode call) {
    if (JdkMethods.isContainer(call.owner)) {
      return call.owner;
    }
    boolean keyed =
        call.desc.startsWith("(Ljava/lang/Object;")
            && (call.name.equals("put") || call.name.equals("get") || call.name.equals("remove"));
    return (keyed && extendsMap(call.owner)) ? MAP : null;
  }

  /** Whether an interface is a library's own kind of map. */
  boolean extendsMap(String name) {
    List<String> types = new ArrayList<>(List.of(name));
    for (int i = 0; i < types.size() && i < MOST_SUPERCLASSES && !types.contains(MAP); i++) {
      ClassCode type = find(types.get(i));
      types.addAll(type == null ? List.of() : type.node().interfaces);
    }
    return types.contains(MAP);
  }

  /** The field whose collection a getter returns, if the call is to such a getter. */
  Set<Origin> collectionBehind(MethodInsnNode call) {
    boolean getter =
        call.desc.startsWith("()Ljava/util/")
            && JdkMethods.isContainer(Type.getReturnType(call.desc).getInternalName());
    MethodBody body = getter ? resolve(call.owner, call.name, call.desc) : null;
    Set<Origin> fields = new HashSet<>();
    if (body != null) {
      for (AbstractInsnNode instruction : body.node.instructions) {
        if (instruction.getOpcode() == Opcodes.ARETURN
            && instruction.getPrevious() instanceof FieldInsnNode field) {
          fields.add(originOf(field));
        }
      }
    }
    return fields;
  }

  Origin originOf(FieldInsnNode access) {
    for (ClassCode type : lineage(access.owner)) {
      for (FieldNode field : type.node().fields) {
        if (field.name.equals(access.name)) {
          return new Origin(Origin.Source.FIELD, type.name + '.' + field.name, false);
        }
      }
    }
    return new Origin(Origin.Source.FIELD, access.owner + '.' + access.name, false);
  }

  /**
   * What a method returns. A call may name any supertype or subtype of the class that has the body,
   * so the class is left out.
   */
  static Origin resultOf(String name, String descriptor) {
    return new Origin(Origin.Source.RESULT, descriptor + '.' + name, false);
  }

  /**
   * The methods that may read a field or call a method: those of a field's own class and of the
   * given ones, of their superclasses, and of the classes that they declare.
   */
  Set<MethodBody> usersOf(Origin member, Set<String> nearby) {
    int dot = member.name().lastIndexOf('.');
    Set<String> names = new LinkedHashSet<>();
    for (String name :
        member.source() == Origin.Source.FIELD
            ? concat(member.name().substring(0, dot), nearby)
            : nearby) {
      for (ClassCode type : lineage(name)) {
        names.add(type.name);
        // A captured variable is read only by the class that captures it.
        boolean captured = member.name().startsWith("val$", dot + 1);
        List<String> nested = captured ? List.of() : type.nestedClasses();
        if (nested.size() <= MOST_NESTED || member.name().startsWith(type.name)) {
          names.addAll(nested);
        }
      }
    }
    Set<MethodBody> users = new LinkedHashSet<>();
    for (String name : names) {
      ClassCode type = find(name);
      if (type != null) {
        users.addAll(type.usersOf(member.name().substring(dot + 1)));
      }
    }
    return users;
  }

  /** Some classes, and those that they declare. */
  Set<String> withDeclaredClasses(Set<String> names) {
    Set<String> all = new LinkedHashSet<>(names);
    for (String name : names) {
      ClassCode type = find(name);
      for (InnerClassNode inner :
          type == null ? List.<InnerClassNode>of() : type.node().innerClasses) {
        if (inner.name.startsWith(name + '$')) {
          all.add(inner.name);
        }
      }
    }
    return all;
  }

  private static List<String> concat(String first, Set<String> rest) {
    List<String> all = new ArrayList<>(rest);
    all.add(0, first);
    return all;
  }

  /** Whether a class is the other, or one of its subclasses. */
  boolean isSubclass(String name, String superclass) {
    for (ClassCode type : lineage(name)) {
      if (type.name.equals(superclass)
          || superclass.equals(type.node().superName)
          || type.node().interfaces.contains(superclass)) {
        return true;
      }
    }
    return name.equals(superclass);
  }

  /** Whether any of a class's code makes an object of a type. */
  boolean instantiates(String name, String type) {
    ClassCode parsed = find(name);
    for (MethodBody body : parsed == null ? Set.<MethodBody>of() : parsed.usersOf("<init>")) {
      for (AbstractInsnNode instruction : body.node.instructions) {
        if (instruction instanceof MethodInsnNode call && call.owner.equals(type)) {
          return true;
        }
      }
    }
    return false;
  }
}
