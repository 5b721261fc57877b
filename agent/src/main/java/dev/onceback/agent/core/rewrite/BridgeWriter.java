package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.ClassFile;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/**
 * Writes the classes that connect rewritten code to the agent. See {@code guard.Bridge} for why.
 */
public final class BridgeWriter {
  private static final String BRIDGE = ClassFile.BRIDGE;
  private static final String INSTANCE = "instance";
  private static final String INSTANCE_DESCRIPTOR = "L" + BRIDGE + ";";
  private static final String PACKAGE = "dev/onceback/agent/link/";

  private BridgeWriter() {}

  /**
   * A class with a static field {@code LOOKUP}, which holds its own lookup, and a static method
   * {@code unlock}, which makes a member accessible with its own rights.
   */
  public static byte[] key() {
    String name = PACKAGE + "Key";
    String lookup = "Ljava/lang/invoke/MethodHandles$Lookup;";
    ClassWriter writer = begin(name, Code.OBJECT, Opcodes.ACC_FINAL);
    writer
        .visitField(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "LOOKUP", lookup, null, null)
        .visitEnd();
    Code code = Code.begin(writer, Opcodes.ACC_STATIC, "<clinit>", "()V");
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, "java/lang/invoke/MethodHandles", "lookup", "()" + lookup, false);
    code.visitFieldInsn(Opcodes.PUTSTATIC, name, "LOOKUP", lookup);
    code.op(Opcodes.RETURN);
    code.end();
    String member = "java/lang/reflect/AccessibleObject";
    Code unlock =
        Code.begin(
            writer, Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "unlock", "(L" + member + ";)V");
    unlock.load(0);
    unlock.push(1);
    unlock.visitMethodInsn(Opcodes.INVOKEVIRTUAL, member, "setAccessible", "(Z)V", false);
    unlock.op(Opcodes.RETURN);
    unlock.end();
    return writer.toByteArray();
  }

  /**
   * The bridge: for each hook, a static method that calls an abstract one on the first instance
   * made.
   */
  public static byte[] bridge() {
    ClassWriter writer = begin(BRIDGE, Code.OBJECT, Opcodes.ACC_ABSTRACT);
    writer
        .visitField(
            Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, INSTANCE, INSTANCE_DESCRIPTOR, null, null)
        .visitEnd();
    Code constructor = constructor(writer, Code.OBJECT);
    Label taken = new Label();
    constructor.visitFieldInsn(Opcodes.GETSTATIC, BRIDGE, INSTANCE, INSTANCE_DESCRIPTOR);
    constructor.visitJumpInsn(Opcodes.IFNONNULL, taken);
    constructor.load(0);
    constructor.visitFieldInsn(Opcodes.PUTSTATIC, BRIDGE, INSTANCE, INSTANCE_DESCRIPTOR);
    constructor.visitLabel(taken);
    constructor.frameWithLocal(-1);
    constructor.op(Opcodes.RETURN);
    constructor.end();
    for (Hook hook : Hook.values()) {
      writer
          .visitMethod(
              Opcodes.ACC_PROTECTED | Opcodes.ACC_ABSTRACT,
              virtual(hook),
              hook.descriptor,
              null,
              null)
          .visitEnd();
      Code code =
          Code.begin(writer, Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, hook.method, hook.descriptor);
      code.visitFieldInsn(Opcodes.GETSTATIC, BRIDGE, INSTANCE, INSTANCE_DESCRIPTOR);
      code.loadAll(Type.getArgumentTypes(hook.descriptor), 0);
      code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, BRIDGE, virtual(hook), hook.descriptor, false);
      code.returnValue(Type.getReturnType(hook.descriptor));
      code.end();
    }
    return writer.toByteArray();
  }

  /**
   * The bridge's one subclass, which calls the given class and plugs itself in when initialised.
   */
  public static byte[] link(Class<?> hooks) {
    String name = PACKAGE + "Link";
    ClassWriter writer = begin(name, BRIDGE, Opcodes.ACC_FINAL);
    Code constructor = constructor(writer, BRIDGE);
    constructor.op(Opcodes.RETURN);
    constructor.end();
    Code initialiser = Code.begin(writer, Opcodes.ACC_STATIC, "<clinit>", "()V");
    initialiser.visitTypeInsn(Opcodes.NEW, name);
    initialiser.visitMethodInsn(Opcodes.INVOKESPECIAL, name, "<init>", "()V", false);
    initialiser.op(Opcodes.RETURN);
    initialiser.end();
    for (Hook hook : Hook.values()) {
      Code code = Code.begin(writer, Opcodes.ACC_PROTECTED, virtual(hook), hook.descriptor);
      code.loadAll(Type.getArgumentTypes(hook.descriptor), 1);
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC, Type.getInternalName(hooks), hook.method, hook.descriptor, false);
      code.returnValue(Type.getReturnType(hook.descriptor));
      code.end();
    }
    return writer.toByteArray();
  }

  private static String virtual(Hook hook) {
    return hook.method + "$";
  }

  private static ClassWriter begin(String name, String superName, int access) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC | access,
        name,
        null,
        superName,
        null);
    return writer;
  }

  private static Code constructor(ClassWriter writer, String superName) {
    Code code = Code.begin(writer, Opcodes.ACC_PROTECTED, "<init>", "()V");
    code.load(0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, superName, "<init>", "()V", false);
    return code;
  }
}
