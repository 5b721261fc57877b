package dev.onceback.agent.tool.link;

import dev.onceback.agent.core.match.ClassSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Puts a check before each use of an overload. If the overload is missing, the check throws the
 * {@code NoSuchMethodError} that the JVM would, in the same place, but says what to do.
 *
 * <p>A check is a private synthetic method that loads a constant handle to the overload and drops
 * it. So it needs no field, no initialiser and no library, leaves {@code serialVersionUID} alone,
 * is on no stack while the overload runs, and compiles to nothing.
 */
public final class LinkChecks {
  private static final String PREFIX = "onceback$check$";
  private static final String MISSING = Type.getInternalName(NoSuchMethodError.class);
  private static final String UNLINKABLE = Type.getInternalName(LinkageError.class);

  private final OverloadIndex index;
  private final String options;

  /**
   * Prepares to check code that was compiled against stubs.
   *
   * @param classes the code's own classes, the stubs, and its other dependencies
   * @param options those of the agent, for the message
   */
  public LinkChecks(ClassSource classes, String options) {
    this.index = new OverloadIndex(classes);
    this.options = options;
  }

  /** Replaces any earlier checks. Returns null if the class is as it should be. */
  public byte @Nullable [] addTo(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    ClassNode type = new ClassNode();
    reader.accept(type, 0);
    if ((type.version & 0xffff) < Opcodes.V1_8) {
      return null;
    }
    boolean hadChecks = type.methods.removeIf(method -> method.name.startsWith(PREFIX));
    List<Handle> overloads = new ArrayList<>();
    for (MethodNode method : type.methods) {
      callChecks(type, method, overloads);
    }
    if (!hadChecks && overloads.isEmpty()) {
      return null;
    }
    for (int i = 0; i < overloads.size(); i++) {
      type.methods.add(check(PREFIX + i, overloads.get(i)));
    }
    // Keeps the constant pool, to which attributes that ASM does not know may refer.
    ClassWriter writer = new ClassWriter(reader, 0);
    type.accept(writer);
    byte[] checked = writer.toByteArray();
    return Arrays.equals(checked, classFile) ? null : checked;
  }

  /** Each check is numbered by its overload's place in the list, which this extends. */
  private void callChecks(ClassNode type, MethodNode method, List<Handle> overloads) {
    boolean inInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      Handle target = targetOf(instruction);
      if (target == null) {
        continue;
      }
      if (target.getName().startsWith(PREFIX)) {
        method.instructions.remove(instruction);
      } else if (index.isOverload(target) && !mayBeInlined(method)) {
        if (!overloads.contains(target)) {
          overloads.add(target);
        }
        String check = PREFIX + overloads.indexOf(target);
        method.instructions.insertBefore(
            instruction,
            new MethodInsnNode(Opcodes.INVOKESTATIC, type.name, check, "()V", inInterface));
      }
    }
  }

  /** The method of a call or of a method reference. */
  private static @Nullable Handle targetOf(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      int kind =
          switch (call.getOpcode()) {
            case Opcodes.INVOKESTATIC -> Opcodes.H_INVOKESTATIC;
            case Opcodes.INVOKESPECIAL -> Opcodes.H_INVOKESPECIAL;
            case Opcodes.INVOKEINTERFACE -> Opcodes.H_INVOKEINTERFACE;
            default -> Opcodes.H_INVOKEVIRTUAL;
          };
      return new Handle(kind, call.owner, call.name, call.desc, call.itf);
    }
    return instruction instanceof InvokeDynamicInsnNode lambda
            && lambda.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
            && lambda.bsmArgs[1] instanceof Handle body
        ? body
        : null;
  }

  /**
   * Kotlin copies an inline function's code into other classes, which cannot call a private check.
   * It marks such code with a variable.
   */
  private static boolean mayBeInlined(MethodNode method) {
    return method.name.endsWith("$$forInline")
        || (method.localVariables != null
            && method.localVariables.stream().anyMatch(local -> local.name.startsWith("$i$f$")));
  }

  /** A handle can fail to link where a call would not, so any other error is left to the call. */
  private MethodNode check(String name, Handle overload) {
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    MethodNode check = new MethodNode(access, name, "()V", null, null);
    Label start = new Label();
    Label end = new Label();
    Label missing = new Label();
    Label unlinkable = new Label();
    check.visitTryCatchBlock(start, end, missing, MISSING);
    check.visitTryCatchBlock(start, end, unlinkable, UNLINKABLE);
    check.visitLabel(start);
    check.visitLdcInsn(overload);
    check.visitLabel(end);
    check.visitInsn(Opcodes.RETURN);

    check.visitLabel(unlinkable);
    check.visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {UNLINKABLE});
    check.visitInsn(Opcodes.RETURN);

    check.visitLabel(missing);
    check.visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {MISSING});
    check.visitTypeInsn(Opcodes.NEW, MISSING);
    check.visitInsn(Opcodes.DUP);
    check.visitLdcInsn(messageFor(overload));
    check.visitMethodInsn(Opcodes.INVOKESPECIAL, MISSING, "<init>", "(Ljava/lang/String;)V", false);
    check.visitInsn(Opcodes.ATHROW);
    check.visitMaxs(4, 0);
    return check;
  }

  private String messageFor(Handle overload) {
    return Type.getObjectType(overload.getOwner()).getClassName()
        + "#"
        + overload.getName()
        + Arrays.stream(Type.getArgumentTypes(overload.getDesc()))
            .map(Type::getClassName)
            .collect(Collectors.joining(",", "(", ")"))
        + " is an overload that the Onceback agent adds. Run the JVM with -javaagent:onceback-agent.jar="
        + options
        + " or put the agent into the jar, with Maven's onceback:embed or with: java -jar onceback-agent.jar embed APP.jar '"
        + options
        + "' -o OUT.jar";
  }
}
