package dev.onceback.agent.tool.embed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/**
 * Has an application's {@code main} begin by asking whether the agent has started. The class stays
 * the main class, so whatever finds it on the stack or in the manifest still does.
 */
final class CheckedMain extends ClassVisitor {
  private static final String CHECK = "onceback$checkLaunch";
  private static final String LOST =
      "[onceback] The application runs unguarded: its embedded agent's classes cannot be found."
          + " Start it with java -jar.";

  private String owner = "";
  private int majorVersion;
  private boolean isInterface;
  private boolean hasMain;

  private CheckedMain(ClassWriter writer) {
    super(OpenedClassReader.ASM_API, writer);
  }

  /** Returns null if the class declares no {@code main}, or cannot be read. */
  static byte @Nullable [] of(byte[] classFile) {
    if (new String(classFile, ISO_8859_1).contains(CHECK)) {
      return classFile;
    }
    try {
      ClassReader reader = OpenedClassReader.of(classFile);
      ClassWriter writer = new ClassWriter(reader, 0);
      CheckedMain main = new CheckedMain(writer);
      reader.accept(main, 0);
      return main.hasMain ? writer.toByteArray() : null;
    } catch (RuntimeException damagedOrTooNew) {
      return null;
    }
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      @Nullable String signature,
      @Nullable String superName,
      String @Nullable [] interfaces) {
    owner = name;
    majorVersion = version & 0xffff;
    isInterface = (access & Opcodes.ACC_INTERFACE) != 0;
    super.visit(version, access, name, signature, superName, interfaces);
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
    if (!name.equals("main")
        || !(descriptor.equals("([Ljava/lang/String;)V") || descriptor.equals("()V"))) {
      return method;
    }
    return new MethodVisitor(api, method) {
      @Override
      public void visitCode() {
        super.visitCode();
        super.visitMethodInsn(Opcodes.INVOKESTATIC, owner, CHECK, "()V", isInterface);
        hasMain = true;
      }
    };
  }

  /** The check is private, and so leaves the class's default {@code serialVersionUID} as it was. */
  @Override
  public void visitEnd() {
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    MethodVisitor check = super.visitMethod(access, CHECK, "()V", null, null);
    Label start = new Label();
    Label lost = new Label();
    check.visitCode();
    check.visitTryCatchBlock(start, lost, lost, "java/lang/LinkageError");
    check.visitLabel(start);
    check.visitMethodInsn(
        Opcodes.INVOKESTATIC, "dev/onceback/agent/LaunchCheck", "verify", "()V", false);
    check.visitInsn(Opcodes.RETURN);
    check.visitLabel(lost);
    if (majorVersion >= Opcodes.V1_6) {
      check.visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {"java/lang/LinkageError"});
    }
    check.visitFieldInsn(Opcodes.GETSTATIC, "java/lang/System", "err", "Ljava/io/PrintStream;");
    check.visitLdcInsn(LOST);
    check.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, "java/io/PrintStream", "println", "(Ljava/lang/String;)V", false);
    check.visitInsn(Opcodes.RETURN);
    check.visitMaxs(3, 0);
    check.visitEnd();
    super.visitEnd();
  }
}
