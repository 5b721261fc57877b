package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.TypeResolver;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/** Puts {@link MockAdvice} into Mockito's classes, and into those that it generates. */
public final class MockRewriter {
  /**
   * An overload that a mock inherits.
   *
   * @param supertype the mock's direct supertype that has it
   */
  public record MockedOverload(
      TypeDescription supertype, String name, String descriptor, int modifiers) {}

  private MockRewriter() {}

  /** Adds the overrides that Mockito leaves out of a subclass, because overloads are synthetic. */
  public static byte[] override(
      byte[] mockClass, List<MockedOverload> overloads, TypeResolver types) {
    Map<String, Advice> advice = new HashMap<>();
    for (MockedOverload overload : overloads) {
      advice.put(
          overload.name() + overload.descriptor(),
          new Bindings()
              .constant("supertype", overload.supertype())
              .constant("name", overload.name())
              .constant("descriptor", overload.descriptor())
              .to(MockAdvice.Intercept.class));
    }
    return rewrite(mockClass, advice, overloads, types);
  }

  /**
   * Makes Mockito's default answers, or its check of strict stubs, let an overload reach a stub.
   */
  public static byte[] forward(byte[] classFile, TypeResolver types) {
    Advice advice = new Bindings().to(MockAdvice.Forward.class);
    return rewrite(
        classFile,
        Map.of(
            "answer(Lorg/mockito/invocation/InvocationOnMock;)Ljava/lang/Object;", advice,
            "onStubbingLookup(Lorg/mockito/listeners/StubbingLookupEvent;)V", advice),
        List.of(),
        types);
  }

  private static byte[] rewrite(
      byte[] classFile,
      Map<String, Advice> advice,
      List<MockedOverload> added,
      TypeResolver types) {
    ClassReader reader = new ClassReader(classFile);
    ClassWriter writer = new ClassWriter(reader, 0);
    ClassVisitor inliner = new AdviceInliner(writer, types.read(classFile).type(), types, advice);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, inliner) {
          @Override
          public void visitEnd() {
            added.forEach(overload -> declare(overload, inliner));
            super.visitEnd();
          }
        },
        0);
    return writer.toByteArray();
  }

  /** The advice replaces the null that it returns. */
  private static void declare(MockedOverload overload, ClassVisitor target) {
    MethodVisitor method =
        target.visitMethod(
            overload.modifiers() | Opcodes.ACC_SYNTHETIC,
            overload.name(),
            overload.descriptor(),
            null,
            null);
    method.visitCode();
    method.visitInsn(Opcodes.ACONST_NULL);
    method.visitInsn(Opcodes.ARETURN);
    method.visitMaxs(1, Type.getArgumentsAndReturnSizes(overload.descriptor()) >> 2);
    method.visitEnd();
  }
}
