package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.agent.core.rewrite.WrapperMethod;
import dev.onceback.internal.link.WovenFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the {@link WovenFactory} of one wrapper or adapter. */
final class FactoryClass {
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String TWO_OBJECTS = "(" + OBJECT + OBJECT + ")";

  private FactoryClass() {}

  static String nameFor(String wrapper) {
    return wrapper + "$Factory";
  }

  static byte[] write(String wrapper, WrapperClass spec) {
    Assembler factory = new Assembler(nameFor(wrapper), WovenFactory.class);
    factory.method(
        Opcodes.ACC_PUBLIC,
        "apply",
        TWO_OBJECTS + OBJECT,
        code -> {
          code.visitTypeInsn(Opcodes.NEW, wrapper);
          code.visitInsn(Opcodes.DUP);
          code.visitVarInsn(Opcodes.ALOAD, 1);
          code.visitVarInsn(Opcodes.ALOAD, 2);
          code.visitMethodInsn(Opcodes.INVOKESPECIAL, wrapper, "<init>", TWO_OBJECTS + "V", false);
          code.visitInsn(Opcodes.ARETURN);
        });
    factory.method(
        Opcodes.ACC_PUBLIC,
        "type",
        "()Ljava/lang/Class;",
        code -> {
          code.visitLdcInsn(Type.getObjectType(wrapper));
          code.visitInsn(Opcodes.ARETURN);
        });
    getter(factory, "callOf", wrapper, spec.fused() ? null : WrapperClass.CALL);
    getter(factory, "callbackOf", wrapper, spec.adapter() ? null : WrapperClass.CALLBACK);
    List<WrapperMethod> methods = spec.adapter() ? List.of() : spec.methods();
    factory.method(
        Opcodes.ACC_PUBLIC,
        "invoke",
        "(I" + OBJECT + "[" + OBJECT + ")" + OBJECT,
        code -> {
          Assembler.select(code, methods.size(), index -> invoke(code, methods.get(index)));
          Assembler.construct(code, "java/lang/IndexOutOfBoundsException");
          code.visitInsn(Opcodes.ATHROW);
        });
    return factory.finish();
  }

  /** With no field, the wrapper stands for what is asked. */
  private static void getter(
      Assembler factory, String name, String wrapper, @Nullable String field) {
    factory.method(
        Opcodes.ACC_PUBLIC,
        name,
        "(" + OBJECT + ")" + OBJECT,
        code -> {
          code.visitVarInsn(Opcodes.ALOAD, 1);
          if (field != null) {
            code.visitTypeInsn(Opcodes.CHECKCAST, wrapper);
            code.visitFieldInsn(Opcodes.GETFIELD, wrapper, field, OBJECT);
          }
          code.visitInsn(Opcodes.ARETURN);
        });
  }

  private static void invoke(MethodVisitor code, WrapperMethod own) {
    String descriptor = own.method().getDescriptor();
    String via = own.via().getInternalName();
    code.visitVarInsn(Opcodes.ALOAD, 2);
    code.visitTypeInsn(Opcodes.CHECKCAST, via);
    Type[] parameters = Type.getArgumentTypes(descriptor);
    for (int i = 0; i < parameters.length; i++) {
      code.visitVarInsn(Opcodes.ALOAD, 3);
      code.visitIntInsn(Opcodes.SIPUSH, i);
      code.visitInsn(Opcodes.AALOAD);
      unbox(code, parameters[i]);
    }
    boolean onInterface = own.via().isInterface();
    code.visitMethodInsn(
        onInterface ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL,
        via,
        own.method().getName(),
        descriptor,
        onInterface);
    Type result = Type.getReturnType(descriptor);
    if (result.getSort() == Type.VOID) {
      code.visitInsn(Opcodes.ACONST_NULL);
    } else if (result.getSort() < Type.ARRAY) {
      String box = boxOf(result);
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC, box, "valueOf", "(" + result + ")L" + box + ";", false);
    }
    code.visitInsn(Opcodes.ARETURN);
  }

  /** Widens a number as reflection would, since a failure of Onceback's making may rely on that. */
  private static void unbox(MethodVisitor code, Type type) {
    if (type.getSort() >= Type.ARRAY) {
      code.visitTypeInsn(Opcodes.CHECKCAST, type.getInternalName());
      return;
    }
    String box = type.getSort() < Type.BYTE ? boxOf(type) : "java/lang/Number";
    code.visitTypeInsn(Opcodes.CHECKCAST, box);
    code.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, box, type.getClassName() + "Value", "()" + type, false);
  }

  private static String boxOf(Type primitive) {
    String name = primitive.getClassName();
    return "java/lang/"
        + switch (primitive.getSort()) {
          case Type.INT -> "Integer";
          case Type.CHAR -> "Character";
          default -> Character.toUpperCase(name.charAt(0)) + name.substring(1);
        };
  }
}
