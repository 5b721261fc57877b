package dev.onceback.agent.core.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import net.bytebuddy.description.method.MethodDescription;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The code of one class, which is parsed when it is first asked for. */
public final class ClassCode {
  /** The class through which rewritten code reaches the agent. */
  public static final String BRIDGE = "java/lang/$Onceback";

  /** The class through which woven code reaches the runtime. */
  public static final String LINK = "dev/onceback/internal/link/Link";

  private static final List<String> COMPARING =
      List.of("equals", "remove", "contains", "containsKey", "containsValue", "indexOf");

  private final ClassReader reader;
  private final int parsingOptions;
  private final CodeIndex index;
  final String name;

  private @Nullable ClassNode node;
  private final Map<String, MethodBody> methods = new LinkedHashMap<>();

  /** The methods that mention a field or a method, by its name. */
  private final Map<String, Set<MethodBody>> users = new HashMap<>();

  ClassCode(byte[] bytes, int parsingOptions, CodeIndex index) {
    this.reader = new ClassReader(bytes);
    this.parsingOptions = parsingOptions;
    this.index = index;
    this.name = reader.getClassName();
  }

  /** A class on its own. Any of its methods may throw if the file is damaged or too new. */
  public static ClassCode read(byte[] bytes) {
    return new CodeIndex(name -> null).codeOf(bytes);
  }

  /** The index in which this class has these bytes. */
  public CodeIndex index() {
    return index;
  }

  synchronized ClassNode node() {
    if (node == null) {
      ClassNode parsed = new ClassNode();
      reader.accept(parsed, parsingOptions);
      for (MethodNode method : parsed.methods) {
        add(new MethodBody(parsed, method, index));
      }
      node = parsed;
    }
    return node;
  }

  private void add(MethodBody body) {
    methods.put(body.node.name + body.node.desc, body);
    for (AbstractInsnNode instruction : body.node.instructions) {
      String member =
          instruction instanceof FieldInsnNode field
              ? field.name
              : instruction instanceof MethodInsnNode call ? call.name : null;
      if (member != null) {
        users.putIfAbsent(member, new LinkedHashSet<>());
        Objects.requireNonNull(users.get(member)).add(body);
      }
    }
    if (body.node.instructions.size() > 0) {
      body.node.instructions.get(0); // Builds the list's index now, so that threads can share it.
    }
  }

  /** By their names and descriptors. */
  Map<String, MethodBody> methods() {
    node();
    return methods;
  }

  /** The methods that mention a field or a method of this name. */
  Set<MethodBody> usersOf(String member) {
    node();
    return users.getOrDefault(member, Set.of());
  }

  /** The body of a method that the class declares. */
  public MethodBody of(MethodDescription method) {
    return Objects.requireNonNull(methods().get(method.getInternalName() + method.getDescriptor()));
  }

  public boolean hasInitialiser() {
    return methods().containsKey("<clinit>()V");
  }

  /** The internal names of the classes that the code casts to or tests for. */
  public Set<String> testedTypes() {
    Set<String> types = new HashSet<>();
    for (MethodBody method : methods().values()) {
      for (AbstractInsnNode instruction : method.node.instructions) {
        if (instruction.getOpcode() == Opcodes.INSTANCEOF
            || instruction.getOpcode() == Opcodes.CHECKCAST) {
          types.add(((TypeInsnNode) instruction).desc);
        }
      }
    }
    return types;
  }

  /** Whether any of its code could depend on the identity of an object. */
  public boolean mayCompare() {
    for (MethodBody method : methods().values()) {
      if (method.has(Opcodes.IF_ACMPEQ, Opcodes.IF_ACMPNE)
          || method.has(Opcodes.MONITORENTER, Opcodes.MONITORENTER)) {
        return true;
      }
    }
    return !Collections.disjoint(users.keySet(), COMPARING);
  }

  /** Their internal names. */
  public List<String> nestedClasses() {
    List<String> nested = new ArrayList<>();
    for (InnerClassNode inner : node().innerClasses) {
      if (inner.name.startsWith(name + '$')) {
        nested.add(inner.name);
      }
    }
    return nested;
  }
}
