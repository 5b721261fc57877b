package dev.onceback.agent.tool.weave;

import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a small final class that only its own package can use. */
final class Assembler {
  static final String OBJECT = "java/lang/Object";
  static final String STRING = "java/lang/String";

  /** A constant holds 65,535 bytes, and a character takes up to three. */
  private static final int MOST_CHARACTERS = 20_000;

  final ClassWriter writer =
      new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        @Override
        protected String getCommonSuperClass(String one, String other) {
          return OBJECT;
        }
      };

  /** Starts a class that has a plain constructor. */
  Assembler(String name, Class<?> implemented) {
    int access = Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC;
    writer.visit(
        Opcodes.V17, access, name, null, OBJECT, new String[] {Type.getInternalName(implemented)});
    method(
        0,
        "<init>",
        "()V",
        code -> {
          code.visitVarInsn(Opcodes.ALOAD, 0);
          code.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
          code.visitInsn(Opcodes.RETURN);
        });
  }

  void method(int access, String name, String descriptor, Consumer<MethodVisitor> body) {
    MethodVisitor code = writer.visitMethod(access, name, descriptor, null, null);
    code.visitCode();
    body.accept(code);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  byte[] finish() {
    writer.visitEnd();
    return writer.toByteArray();
  }

  static void construct(MethodVisitor code, String type) {
    code.visitTypeInsn(Opcodes.NEW, type);
    code.visitInsn(Opcodes.DUP);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, type, "<init>", "()V", false);
  }

  /** Pushes a string of any length. */
  static void push(MethodVisitor code, String text) {
    code.visitLdcInsn(text.substring(0, Math.min(text.length(), MOST_CHARACTERS)));
    if (text.length() > MOST_CHARACTERS) {
      push(code, text.substring(MOST_CHARACTERS));
      code.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, STRING, "concat", "(L" + STRING + ";)L" + STRING + ";", false);
    }
  }

  /** Runs the case that the first parameter numbers, which must return, or else falls through. */
  static void select(MethodVisitor code, int cases, IntConsumer body) {
    if (cases == 0) {
      return;
    }
    Label otherwise = new Label();
    Label[] labels = Stream.generate(Label::new).limit(cases).toArray(Label[]::new);
    code.visitVarInsn(Opcodes.ILOAD, 1);
    code.visitTableSwitchInsn(0, cases - 1, otherwise, labels);
    for (int i = 0; i < cases; i++) {
      code.visitLabel(labels[i]);
      body.accept(i);
    }
    code.visitLabel(otherwise);
  }
}
