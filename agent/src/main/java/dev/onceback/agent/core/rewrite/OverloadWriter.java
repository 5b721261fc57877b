package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.config.Cancel;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.ClassFile;
import dev.onceback.agent.core.match.MethodInfo;
import dev.onceback.agent.core.match.Overload;
import dev.onceback.agent.core.match.Shape;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/** Writes an overload, or the placeholder that stands for it in a stub. */
final class OverloadWriter {
  private final CallbackMethod callback;
  private final MethodInfo method;
  private final Overload overload;
  private final Type[] parameters;
  private final int firstSlot;

  /** The first local after the parameters. */
  private final int call;

  OverloadWriter(CallbackMethod callback, Overload overload) {
    this.callback = callback;
    this.method = callback.method();
    this.overload = overload;
    this.parameters = Type.getArgumentTypes(overload.descriptor());
    this.firstSlot = method.is(Opcodes.ACC_STATIC) ? 0 : 1;
    this.call = Code.slotOf(parameters, parameters.length, firstSlot);
  }

  /**
   * The method is synthetic, so that serializers and other reflective code pass it by:
   *
   * <pre>
   * Object call = promise(site, Callback.class, null);
   * try {
   *   started(call, original(arguments, (Callback) adapter(call, 0)));
   * } catch (Throwable thrown) {
   *   threw(call, thrown);
   * }
   * return future(call);
   * </pre>
   */
  void write(ClassVisitor target, int site, boolean hasFrames) {
    Code code = declare(target, Opcodes.ACC_SYNTHETIC);
    code.visitCode();
    List<Shape.Slot> slots = callback.shape().slots();
    code.push(site);
    code.visitLdcInsn(Type.getObjectType(slots.get(0).adapter()));
    code.visitLdcInsn(Type.getObjectType(slots.get(slots.size() - 1).adapter()));
    code.call(Hook.PROMISE);
    code.visitVarInsn(Opcodes.ASTORE, call);

    Label start = new Label();
    Label handler = new Label();
    Label done = new Label();
    code.visitTryCatchBlock(start, handler, handler, null);
    code.visitLabel(start);
    code.load(call);
    callOriginal(code);
    loadHandle(code);
    code.call(Hook.STARTED);
    code.visitJumpInsn(Opcodes.GOTO, done);

    code.visitLabel(handler);
    if (hasFrames) {
      code.frameWithLocal(call, Code.THROWABLE);
    }
    code.load(call);
    code.op(Opcodes.SWAP);
    code.call(Hook.THREW);
    code.op(Opcodes.POP);

    code.visitLabel(done);
    if (hasFrames) {
      code.frameWithLocal(call);
    }
    loadResult(code);
    code.op(Opcodes.ARETURN);
    code.visitMaxs(method.slotOf(method.parameters().size()) + 4, call + 1);
    code.visitEnd();
  }

  private void callOriginal(Code code) {
    if (firstSlot == 1) {
      code.load(0);
    }
    Type[] original = Type.getArgumentTypes(method.descriptor());
    for (int position = 0; position < original.length; position++) {
      int slot = callback.shape().slotAt(position);
      if (slot >= 0) {
        code.load(call);
        code.push(slot);
        code.call(Hook.ADAPTER);
        code.cast(original[position].getInternalName());
      } else if (overload.kept().contains(position)) {
        code.load(original[position], slotOfKept(position));
      } else {
        code.pushDefault(original[position]);
      }
    }
    boolean onInterface = callback.owner().isInterface();
    int opcode =
        firstSlot == 0
            ? Opcodes.INVOKESTATIC
            : onInterface ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
    code.visitMethodInsn(
        opcode, callback.owner().name(), method.name(), method.descriptor(), onInterface);
  }

  /** Replaces what the original returned with the object that cancels the call, or null. */
  private void loadHandle(Code code) {
    Cancel.Handle handle = overload.cancel().handle();
    if (handle == Cancel.Handle.RETURNED) {
      return;
    }
    int size = Type.getReturnType(method.descriptor()).getSize();
    if (size > 0) {
      code.op(size == 1 ? Opcodes.POP : Opcodes.POP2);
    }
    if (handle == Cancel.Handle.RECEIVER || handle == Cancel.Handle.ARGUMENT) {
      code.load(handle == Cancel.Handle.RECEIVER ? 0 : slotOfKept(overload.cancel().position()));
    } else {
      code.op(Opcodes.ACONST_NULL);
    }
  }

  private void loadResult(Code code) {
    Overload.Factory factory = overload.factory();
    boolean constructor = factory != null && factory.name().equals("<init>");
    boolean subclass = factory != null && factory.descriptor().equals("()V");
    if (factory != null && constructor) {
      code.visitTypeInsn(Opcodes.NEW, factory.owner());
      code.op(Opcodes.DUP);
    }
    if (!subclass) {
      code.load(call);
      code.call(Hook.FUTURE);
    }
    if (factory != null) {
      code.visitMethodInsn(
          constructor ? Opcodes.INVOKESPECIAL : Opcodes.INVOKESTATIC,
          factory.owner(),
          factory.name(),
          factory.descriptor(),
          factory.onInterface());
    }
    if (subclass) {
      code.op(Opcodes.DUP);
      code.load(call);
      code.call(Hook.FUTURE);
      code.call(Hook.PIPE);
    }
  }

  /**
   * Writes a method that a compiler can see, and that throws the given message if it is ever run.
   */
  void writePlaceholder(ClassVisitor target, String message) {
    Code code = declare(target, 0);
    List<String> names = parameterNames();
    for (String name : names) {
      code.visitParameter(name, 0);
    }
    Label start = new Label();
    Label end = new Label();
    String exception = "java/lang/UnsupportedOperationException";
    code.visitCode();
    code.visitLabel(start);
    code.visitTypeInsn(Opcodes.NEW, exception);
    code.op(Opcodes.DUP);
    code.visitLdcInsn(message);
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL, exception, "<init>", "(Ljava/lang/String;)V", false);
    code.op(Opcodes.ATHROW);
    code.visitLabel(end);
    for (int i = 0; i < parameters.length; i++) {
      code.visitLocalVariable(
          names.get(i),
          parameters[i].getDescriptor(),
          null,
          start,
          end,
          Code.slotOf(parameters, i, firstSlot));
    }
    code.visitMaxs(3, call);
    code.visitEnd();
  }

  /** The original's names or, where its class file has none, ones made from the types. */
  private List<String> parameterNames() {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < parameters.length; i++) {
      String name = method.parameterName(overload.kept().get(i));
      if (name == null) {
        Type type =
            parameters[i].getSort() == Type.ARRAY ? parameters[i].getElementType() : parameters[i];
        String full = type.getClassName();
        String simple = full.substring(Math.max(full.lastIndexOf('.'), full.lastIndexOf('$')) + 1);
        boolean plain =
            type.getSort() != Type.OBJECT || full.startsWith("java.lang.") || simple.isEmpty();
        name = plain ? "arg" + i : Character.toLowerCase(simple.charAt(0)) + simple.substring(1);
      }
      names.add(names.contains(name) ? name + i : name);
    }
    return names;
  }

  private Code declare(ClassVisitor target, int extraAccess) {
    Code code =
        new Code(
            target.visitMethod(
                overload.access() | extraAccess,
                overload.name(),
                overload.descriptor(),
                overload.signature(),
                null));
    code.visitAnnotation(ClassFile.OVERLOAD_MARK, false).visitEnd();
    return code;
  }

  private int slotOfKept(int position) {
    return Code.slotOf(parameters, overload.kept().indexOf(position), firstSlot);
  }
}
