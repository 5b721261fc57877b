package dev.onceback.it.safety;

import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/** Class files that today's javac does not write. */
final class OldClasses {
  private static final int LONGEST_METHOD = 65535;
  private static final String FETCH = "(Ljava/lang/String;Lold/Listener;)V";

  private OldClasses() {}

  /**
   * The class in another version, and as bare as that allows: before 51 it needs no frames, and its
   * initialiser need not be static.
   */
  static byte[] inVersion(byte[] classFile, int version) {
    boolean lax = version < Opcodes.V1_7;
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(classFile)
        .accept(
            new ClassVisitor(Opcodes.ASM9, writer) {
              @Override
              public void visit(
                  int old, int access, String name, String signature, String base, String[] more) {
                super.visit(version, access, name, signature, base, more);
              }

              @Override
              public MethodVisitor visitMethod(
                  int access, String name, String descriptor, String signature, String[] thrown) {
                int flags = lax && name.equals("<clinit>") ? 0 : access;
                return super.visitMethod(flags, name, descriptor, signature, thrown);
              }
            },
            lax ? ClassReader.SKIP_FRAMES : 0);
    return writer.toByteArray();
  }

  /** A service that calls back from a subroutine, as old compilers wrote {@code finally}. */
  static byte[] withSubroutine(String name, int version) {
    ClassWriter writer = service(name, version);
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "fetch", FETCH, null, null);
    Label subroutine = new Label();
    code.visitCode();
    code.visitJumpInsn(Opcodes.JSR, subroutine);
    code.visitJumpInsn(Opcodes.JSR, subroutine);
    code.visitInsn(Opcodes.RETURN);
    code.visitLabel(subroutine);
    code.visitVarInsn(Opcodes.ASTORE, 3);
    callBack(code);
    code.visitVarInsn(Opcodes.RET, 3);
    code.visitMaxs(3, 4);
    return writer.toByteArray();
  }

  /** A service whose method has so many bytes to spare before the JVM's limit. */
  static byte[] withLongMethod(String name, int spare) {
    ClassWriter writer = service(name, Opcodes.V17);
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "fetch", FETCH, null, null);
    code.visitCode();
    callBack(code);
    callBack(code);
    Label here = new Label();
    code.visitLabel(here);
    for (int size = here.getOffset() + 1; size < LONGEST_METHOD - spare; size++) {
      code.visitInsn(Opcodes.NOP);
    }
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(3, 3);
    return writer.toByteArray();
  }

  /** A service whose generic signatures are as an obfuscator or scalac may leave them. */
  static byte[] withSignatures(String name, String ofClass, String ofMethod) {
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(withLongMethod(name, 65_000))
        .accept(
            new ClassVisitor(Opcodes.ASM9, writer) {
              @Override
              public void visit(
                  int version, int access, String self, String none, String base, String[] more) {
                super.visit(version, access, self, ofClass, base, more);
              }

              @Override
              public MethodVisitor visitMethod(
                  int access, String method, String descriptor, String none, String[] thrown) {
                return super.visitMethod(
                    access, method, descriptor, method.equals("fetch") ? ofMethod : null, thrown);
              }
            },
            0);
    return writer.toByteArray();
  }

  private static ClassWriter service(String name, int version) {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(
        version,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER,
        "old/" + name,
        null,
        "java/lang/Object",
        new String[] {"old/Service"});
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    code.visitCode();
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(1, 1);
    return writer;
  }

  private static void callBack(MethodVisitor code) {
    code.visitVarInsn(Opcodes.ALOAD, 2);
    code.visitInsn(Opcodes.ACONST_NULL);
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitMethodInsn(
        Opcodes.INVOKEINTERFACE,
        "old/Listener",
        "done",
        "(Ljava/lang/Throwable;Ljava/lang/String;)V",
        true);
  }
}
