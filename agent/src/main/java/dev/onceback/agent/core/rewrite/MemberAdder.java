package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.OverloadMark;
import java.util.HashMap;
import java.util.Map;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Adds the members of an {@link OverloadBuilder}'s class to the real one, and marks the methods.
 */
final class MemberAdder extends ClassVisitor {
  private final byte[] donor;

  /**
   * The type parameters of the methods that the class still lacks, by their names and descriptors.
   */
  private final Map<String, String> wanted;

  private final boolean raises;
  private boolean hasFrames;

  /**
   * A class that {@code raises} is an old interface, which needs version 52 for a default method.
   */
  MemberAdder(ClassVisitor target, byte[] donor, Map<String, String> overloads, boolean raises) {
    super(Opcodes.ASM9, target);
    this.donor = donor;
    this.wanted = new HashMap<>(overloads);
    this.raises = raises;
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      @Nullable String signature,
      @Nullable String superName,
      String[] interfaces) {
    hasFrames = (version & 0xffff) >= Opcodes.V1_6;
    int modernAccess = (access | Opcodes.ACC_ABSTRACT) & ~Opcodes.ACC_SUPER;
    super.visit(
        raises ? Opcodes.V1_8 : version,
        raises ? modernAccess : access,
        name,
        signature,
        superName,
        interfaces);
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    // The plan avoids every other method, so this is a placeholder or an earlier flag's overload.
    if (wanted.containsKey(name + descriptor)) {
      if ((access & Opcodes.ACC_SYNTHETIC) == 0) {
        return null;
      }
      wanted.remove(name + descriptor);
    }
    int flags = raises && name.equals("<clinit>") ? Opcodes.ACC_STATIC : access; // Once optional.
    return super.visitMethod(flags, name, descriptor, signature, exceptions);
  }

  @Override
  public void visitEnd() {
    new ClassReader(donor).accept(new DonorReader(), hasFrames ? 0 : ClassReader.SKIP_FRAMES);
    super.visitEnd();
  }

  private final class DonorReader extends ClassVisitor {
    DonorReader() {
      super(Opcodes.ASM9);
    }

    @Override
    public FieldVisitor visitField(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        @Nullable Object value) {
      return MemberAdder.this.cv.visitField(access, name, descriptor, signature, value);
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      String formals = wanted.get(name + descriptor);
      if (formals == null) {
        return null;
      }
      MethodVisitor copy =
          MemberAdder.this.cv.visitMethod(
              access,
              name,
              descriptor,
              signature == null ? null : formals + signature.substring(signature.indexOf('(')),
              exceptions);
      copy.visitAnnotation(OverloadMark.DESCRIPTOR, false).visitEnd();
      return copy;
    }
  }
}
