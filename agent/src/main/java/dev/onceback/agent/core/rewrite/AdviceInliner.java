package dev.onceback.agent.core.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.dynamic.scaffold.TypeInitializer;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.auxiliary.AuxiliaryType;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;

/** Inlines advice into some of a class's methods. */
final class AdviceInliner extends ClassVisitor {
  private final TypeDescription type;
  private final TypePool types;

  /** By the method's name and descriptor. */
  private final Map<String, Advice> advice;

  private ClassFileVersion version = ClassFileVersion.JAVA_V17;

  AdviceInliner(
      ClassVisitor target, TypeDescription type, TypePool types, Map<String, Advice> advice) {
    super(Opcodes.ASM9, target);
    this.type = type;
    this.types = types;
    this.advice = advice;
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      @Nullable String signature,
      @Nullable String superName,
      String[] interfaces) {
    this.version = ClassFileVersion.ofMinorMajor(version);
    super.visit(version, access, name, signature, superName, interfaces);
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor target = super.visitMethod(access, name, descriptor, signature, exceptions);
    Advice wanted = advice.get(name + descriptor);
    if (wanted == null || target == null) {
      return target;
    }
    Implementation.Context context =
        Implementation.Context.Disabled.Factory.INSTANCE.make(
            type,
            new AuxiliaryType.NamingStrategy.Suffixing("unused"),
            TypeInitializer.None.INSTANCE,
            version,
            version,
            version.isAtLeast(ClassFileVersion.JAVA_V6)
                ? Implementation.Context.FrameGeneration.GENERATE
                : Implementation.Context.FrameGeneration.DISABLED);
    return wanted.wrap(type, erased(access, name, descriptor), target, context, types, 0, 0);
  }

  /** The method without its generic signature, which may be malformed. */
  private MethodDescription erased(int access, String name, String descriptor) {
    List<Generic> parameters = new ArrayList<>();
    for (Type parameter : Type.getArgumentTypes(descriptor)) {
      parameters.add(describe(parameter));
    }
    return new MethodDescription.Latent(
        type,
        new MethodDescription.Token(
            name, access, describe(Type.getReturnType(descriptor)), parameters));
  }

  private Generic describe(Type erasure) {
    String name =
        erasure.getSort() == Type.ARRAY
            ? erasure.getDescriptor().replace('/', '.')
            : erasure.getClassName();
    return types.describe(name).resolve().asGenericType();
  }
}
