package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.OverloadMark;
import java.util.HashSet;
import java.util.Set;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.field.FieldDescription;
import net.bytebuddy.description.field.FieldList;
import net.bytebuddy.description.method.MethodList;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;

/**
 * Adds the members of an {@link OverloadBuilder}'s class to the real one, and marks the methods.
 */
final class MemberCopier implements AsmVisitorWrapper {
  private final byte[] donor;
  private final Set<String> overloads;
  private final int version;

  /** A default method needs version 52, and that needs frames, which an old initialiser lacks. */
  private final boolean raises;

  /**
   * Prepares the copy.
   *
   * @param overloads the names and descriptors of the donor's methods
   */
  MemberCopier(byte[] donor, Set<String> overloads, int version, boolean isInterface) {
    this.donor = donor;
    this.overloads = overloads;
    this.version = version;
    this.raises = isInterface && version < Opcodes.V1_8;
  }

  @Override
  public int mergeWriter(int flags) {
    return raises ? flags | ClassWriter.COMPUTE_FRAMES : flags;
  }

  @Override
  public int mergeReader(int flags) {
    return raises ? flags | ClassReader.SKIP_FRAMES : flags;
  }

  @Override
  public ClassVisitor wrap(
      TypeDescription type,
      ClassVisitor target,
      Implementation.Context context,
      TypePool pool,
      FieldList<FieldDescription.InDefinedShape> fields,
      MethodList<?> methods,
      int writerFlags,
      int readerFlags) {
    return new Receiver(target);
  }

  private final class Receiver extends ClassVisitor {
    /** The overloads that an earlier agent flag has added. */
    private final Set<String> present = new HashSet<>();

    Receiver(ClassVisitor target) {
      super(Opcodes.ASM9, target);
    }

    @Override
    public void visit(
        int version,
        int access,
        String name,
        @Nullable String signature,
        @Nullable String superName,
        String[] interfaces) {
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
      if (overloads.contains(name + descriptor)) {
        // A placeholder, or a working copy: the plan avoids every other method.
        if ((access & Opcodes.ACC_SYNTHETIC) == 0) {
          return null;
        }
        present.add(name + descriptor);
      }
      if (raises && name.equals("<clinit>")) {
        // Static was once optional. Behind a visitor, ASM computes frames instead of copying bytes.
        return new MethodVisitor(
            api, super.visitMethod(Opcodes.ACC_STATIC, name, descriptor, signature, exceptions)) {};
      }
      return super.visitMethod(access, name, descriptor, signature, exceptions);
    }

    @Override
    public void visitEnd() {
      new ClassReader(donor)
          .accept(new Donor(cv, present), version < Opcodes.V1_6 ? ClassReader.SKIP_FRAMES : 0);
      super.visitEnd();
    }
  }

  private static final class Donor extends ClassVisitor {
    private final ClassVisitor target;
    private final Set<String> present;

    Donor(ClassVisitor target, Set<String> present) {
      super(Opcodes.ASM9);
      this.target = target;
      this.present = present;
    }

    @Override
    public FieldVisitor visitField(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        @Nullable Object value) {
      return target.visitField(access, name, descriptor, signature, value);
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      if (present.contains(name + descriptor)) {
        return null;
      }
      MethodVisitor copy = target.visitMethod(access, name, descriptor, signature, exceptions);
      copy.visitAnnotation(OverloadMark.DESCRIPTOR, false).visitEnd();
      return copy;
    }
  }
}
