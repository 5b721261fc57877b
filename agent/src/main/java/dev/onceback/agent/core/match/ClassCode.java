package dev.onceback.agent.core.match;

import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.Member;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.ParameterDescription;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** What a class file tells beyond its {@code TypeDescription}, which knows nothing of bodies. */
public final class ClassCode extends ClassVisitor {
  /** The class through which rewritten code reaches the agent. */
  public static final String BRIDGE = "java/lang/$Onceback";

  /** The class through which woven code reaches the runtime. */
  public static final String LINK = "dev/onceback/internal/link/Link";

  private static final Set<String> COMPARING =
      Set.of("equals", "remove", "contains", "containsKey", "containsValue", "indexOf");

  private final Map<String, MethodCode> methods = new HashMap<>();
  private final Set<String> testedTypes = new HashSet<>();
  private final List<String> nestedClasses = new ArrayList<>();
  private final String name;
  private boolean mayCompare;

  private ClassCode(String name) {
    super(Opcodes.ASM9);
    this.name = name;
  }

  /**
   * Parses a class file.
   *
   * @throws RuntimeException if it is damaged or too new
   */
  public static ClassCode read(byte[] bytes) {
    ClassReader reader = new ClassReader(bytes);
    ClassCode code = new ClassCode(reader.getClassName());
    reader.accept(code, ClassReader.SKIP_FRAMES);
    return code;
  }

  public MethodCode of(MethodDescription method) {
    return Objects.requireNonNull(methods.get(method.getInternalName() + method.getDescriptor()));
  }

  public boolean hasInitialiser() {
    return methods.containsKey("<clinit>()V");
  }

  /** The internal names of the classes that the code casts to or tests for. */
  public Set<String> testedTypes() {
    return testedTypes;
  }

  /** Whether any of its code could depend on the identity of an object. */
  boolean mayCompare() {
    return mayCompare;
  }

  /** Their internal names. */
  public List<String> nestedClasses() {
    return nestedClasses;
  }

  @Override
  public void visitInnerClass(
      String inner, @Nullable String outer, @Nullable String simpleName, int access) {
    if (inner.startsWith(name + "$")) {
      nestedClasses.add(inner);
    }
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodCode method = new MethodCode(access);
    methods.put(name + descriptor, method);
    return method;
  }

  /** One method's body. */
  public final class MethodCode extends MethodVisitor {
    private final int access;
    private final List<Member> calls = new ArrayList<>();
    private final Map<Integer, String> slotNames = new HashMap<>();
    private boolean rewritten;
    private boolean returns;
    private boolean throwsSomething;

    private MethodCode(int access) {
      super(Opcodes.ASM9);
      this.access = access;
    }

    public boolean isDeprecated() {
      return (access & Opcodes.ACC_DEPRECATED) != 0;
    }

    /** Whether this or another copy of the agent wrote the body. */
    public boolean isRewritten() {
      return rewritten;
    }

    /** Whether it has a body, whose every path ends in a throw. */
    boolean onlyThrows() {
      return throwsSomething && !returns;
    }

    @Override
    public void visitInsn(int opcode) {
      returns |= opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
      throwsSomething |= opcode == Opcodes.ATHROW;
      mayCompare |= opcode == Opcodes.MONITORENTER;
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      mayCompare |= opcode == Opcodes.IF_ACMPEQ || opcode == Opcodes.IF_ACMPNE;
    }

    /** The parameter's name, if the class file has it. */
    public @Nullable String nameOf(ParameterDescription parameter) {
      return parameter.isNamed() ? parameter.getName() : slotNames.get(parameter.getOffset());
    }

    boolean calls(ClassPattern pattern) {
      for (Member call : calls) {
        if (pattern.matchesName(call.type())
            && pattern.matchesMethod(Objects.requireNonNull(call.method()))) {
          return true;
        }
      }
      return false;
    }

    @Override
    public void visitLocalVariable(
        String name,
        String descriptor,
        @Nullable String signature,
        Label start,
        Label end,
        int slot) {
      slotNames.putIfAbsent(slot, name);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      if (opcode == Opcodes.INSTANCEOF || opcode == Opcodes.CHECKCAST) {
        testedTypes.add(type);
      }
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean onInterface) {
      rewritten |=
          (owner.equals(BRIDGE) || owner.equals(LINK))
              && Set.of("open", "promise", "withdraw").contains(name);
      mayCompare |= COMPARING.contains(name);
      calls.add(new Member(owner, name, -1));
    }
  }
}
