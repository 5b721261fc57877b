package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.flow.ClassCode;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Turns a library's {@code callback.done(a, b)} into {@code intercept(callback).done(a, b)}. That
 * is the only place to see a lambda complete, since the JVM lets no agent rewrite a lambda's class.
 * It adds no branch, so the method's frames stay as they are.
 */
public final class CallInterceptor {
  private static final String OBJECT = "Ljava/lang/Object;";

  private CallInterceptor() {}

  /**
   * Intercepts the calls of interfaces' methods with these names. Returns null if there are none.
   */
  public static byte @Nullable [] intercept(byte[] classFile, Set<String> names) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    boolean changed = false;
    for (MethodNode method : type.methods) {
      int firstFree = method.maxLocals;
      int stack = method.maxStack;
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof MethodInsnNode call
            && call.getOpcode() == Opcodes.INVOKEINTERFACE
            && names.contains(call.name)) {
          method.instructions.insertBefore(call, swapReceiver(call, firstFree));
          method.maxLocals =
              Math.max(
                  method.maxLocals, firstFree + (Type.getArgumentsAndReturnSizes(call.desc) >> 2));
          method.maxStack = stack + 1;
          changed = true;
        }
      }
    }
    if (!changed) {
      return null;
    }
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  /** The receiver lies under the arguments, which wait in new variables meanwhile. */
  private static InsnList swapReceiver(MethodInsnNode call, int firstFree) {
    InsnList code = new InsnList();
    code.add(
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, ClassCode.BRIDGE, "get", "()L" + ClassCode.BRIDGE + ";"));
    code.add(new InsnNode(Opcodes.SWAP));
    code.add(
        new MethodInsnNode(
            Opcodes.INVOKEVIRTUAL, ClassCode.BRIDGE, "intercept", "(" + OBJECT + ")" + OBJECT));
    int slot = firstFree;
    for (Type argument : Type.getArgumentTypes(call.desc)) {
      code.insert(new VarInsnNode(argument.getOpcode(Opcodes.ISTORE), slot));
      code.add(new VarInsnNode(argument.getOpcode(Opcodes.ILOAD), slot));
      slot += argument.getSize();
    }
    return code;
  }
}
