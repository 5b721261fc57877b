package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.ClassFile;
import dev.onceback.agent.core.match.JavaType;
import java.util.Arrays;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/** Writes the instructions of one method, with names for the sequences that recur. */
class Code extends MethodVisitor {
  static final String OBJECT = "java/lang/Object";
  static final String THROWABLE = "java/lang/Throwable";
  static final String OBJECT_DESCRIPTOR = "Ljava/lang/Object;";

  Code(MethodVisitor target) {
    super(Opcodes.ASM9, target);
  }

  static Code begin(ClassVisitor target, int access, String name, String descriptor) {
    Code code = new Code(target.visitMethod(access, name, descriptor, null, null));
    code.visitCode();
    return code;
  }

  final void call(Hook hook) {
    mv.visitMethodInsn(Opcodes.INVOKESTATIC, ClassFile.BRIDGE, hook.method, hook.descriptor, false);
  }

  final void op(int... opcodes) {
    for (int opcode : opcodes) {
      mv.visitInsn(opcode);
    }
  }

  final void push(int value) {
    if (value >= -1 && value <= 5) {
      op(Opcodes.ICONST_0 + value);
    } else if (value == (short) value) {
      mv.visitIntInsn(Opcodes.SIPUSH, value);
    } else {
      mv.visitLdcInsn(value);
    }
  }

  /** Pushes null, false or zero; for void, nothing. */
  final void pushDefault(Type type) {
    switch (type.getSort()) {
      case Type.VOID -> {}
      case Type.LONG -> op(Opcodes.LCONST_0);
      case Type.FLOAT -> op(Opcodes.FCONST_0);
      case Type.DOUBLE -> op(Opcodes.DCONST_0);
      case Type.OBJECT, Type.ARRAY -> op(Opcodes.ACONST_NULL);
      default -> op(Opcodes.ICONST_0);
    }
  }

  final void load(int slot) {
    mv.visitVarInsn(Opcodes.ALOAD, slot);
  }

  final void load(Type type, int slot) {
    mv.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slot);
  }

  final void loadAll(Type[] types, int firstSlot) {
    for (int i = 0; i < types.length; i++) {
      load(types[i], slotOf(types, i, firstSlot));
    }
  }

  final void loadBoxed(Type type, int slot) {
    load(type, slot);
    box(type);
  }

  /** Pushes an array of an instance method's arguments. */
  final void loadArgumentArray(Type[] types) {
    push(types.length);
    mv.visitTypeInsn(Opcodes.ANEWARRAY, OBJECT);
    for (int i = 0; i < types.length; i++) {
      op(Opcodes.DUP);
      push(i);
      loadBoxed(types[i], slotOf(types, i, 1));
      op(Opcodes.AASTORE);
    }
  }

  static int slotOf(Type[] types, int position, int firstSlot) {
    int slot = firstSlot;
    for (int i = 0; i < position; i++) {
      slot += types[i].getSize();
    }
    return slot;
  }

  /** Turns the top of the stack into an object; for void, pushes null. */
  final void box(Type type) {
    if (type.getSort() == Type.VOID) {
      op(Opcodes.ACONST_NULL);
    } else if (type.getSort() < Type.ARRAY) {
      String box = boxOf(type);
      mv.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          box,
          "valueOf",
          "(" + type.getDescriptor() + ")L" + box + ";",
          false);
    }
  }

  /** Turns the object on top of the stack into the type; for void, drops it. */
  final void unbox(Type type) {
    if (type.getSort() == Type.VOID) {
      op(Opcodes.POP);
    } else if (type.getSort() < Type.ARRAY) {
      cast(boxOf(type));
      mv.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL,
          boxOf(type),
          type.getClassName() + "Value",
          "()" + type.getDescriptor(),
          false);
    } else {
      cast(type.getInternalName());
    }
  }

  private static String boxOf(Type primitive) {
    return new JavaType.Primitive(primitive.getDescriptor()).boxed().className();
  }

  final void cast(String type) {
    if (!type.equals(OBJECT)) {
      mv.visitTypeInsn(Opcodes.CHECKCAST, type);
    }
  }

  final void returnValue(Type type) {
    op(type.getOpcode(Opcodes.IRETURN));
  }

  /** Declares a frame in which one local matters, or none if the slot is negative. */
  final void frameWithLocal(int slot, Object... stack) {
    Object[] locals = new Object[slot + 1];
    Arrays.fill(locals, Opcodes.TOP);
    if (slot >= 0) {
      locals[slot] = OBJECT;
    }
    mv.visitFrame(Opcodes.F_NEW, locals.length, locals, stack.length, stack);
  }

  /** Declares a frame with the locals that the method started with, and at most one stack value. */
  final void entryFrame(Object... stack) {
    mv.visitFrame(
        stack.length == 0 ? Opcodes.F_SAME : Opcodes.F_SAME1, 0, null, stack.length, stack);
  }

  /** Ends a method whose class writer computes the sizes. */
  final void end() {
    mv.visitMaxs(0, 0);
    mv.visitEnd();
  }
}
