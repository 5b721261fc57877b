package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.MethodInfo;
import dev.onceback.agent.core.match.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/**
 * Rewrites a method in place, adding no member, so that a loaded class can be rewritten too:
 *
 * <pre>
 * Object call = open(site, callback);
 * callback = (Callback) face(call, 0, callback);
 * try {
 *   ... returned(call); return; ...
 * } catch (Throwable thrown) {
 *   if (threw(call, thrown)) throw thrown;
 *   return fallback(call, thrown, Result.class);
 * }
 * </pre>
 */
final class GuardedBody extends Code {
  /** The most that the added instructions have on the stack. */
  private static final int STACK = 5;

  private final CallbackMethod callback;
  private final MethodInfo method;
  private final int site;
  private final int call;
  private final boolean hasFrames;
  private final Label start = new Label();

  GuardedBody(MethodVisitor target, CallbackMethod callback, int site, boolean hasFrames) {
    super(target);
    this.callback = callback;
    this.method = callback.method();
    this.site = site;
    this.call = method.maxLocals();
    this.hasFrames = hasFrames;
  }

  @Override
  public void visitCode() {
    super.visitCode();
    List<Shape.Slot> slots = callback.shape().slots();
    push(site);
    if (callback.needsArguments()) {
      loadWhatTheCallNeeds();
      call(Hook.OPEN_WITH);
    } else {
      load(method.slotOf(slots.get(0).position()));
      call(Hook.OPEN);
    }
    mv.visitVarInsn(Opcodes.ASTORE, call);
    for (int i = 0; i < slots.size(); i++) {
      int local = method.slotOf(slots.get(i).position());
      load(call);
      push(i);
      load(local);
      call(Hook.FACE);
      cast(slots.get(i).type());
      mv.visitVarInsn(Opcodes.ASTORE, local);
    }
    mv.visitLabel(start);
  }

  /** An array of the arguments and then the receiver, with only callbacks and echoes filled in. */
  private void loadWhatTheCallNeeds() {
    Type[] types = Type.getArgumentTypes(method.descriptor());
    push(types.length + 1);
    mv.visitTypeInsn(Opcodes.ANEWARRAY, OBJECT);
    for (int i = 0; i <= types.length; i++) {
      boolean receiver = i == types.length;
      if (receiver
          ? !method.is(Opcodes.ACC_STATIC)
          : callback.shape().slotAt(i) >= 0 || callback.shape().echoes(i)) {
        op(Opcodes.DUP);
        push(i);
        loadBoxed(
            receiver ? Type.getObjectType(OBJECT) : types[i], receiver ? 0 : method.slotOf(i));
        op(Opcodes.AASTORE);
      }
    }
  }

  @Override
  public void visitFrame(
      int type, int localCount, Object[] locals, int stackCount, Object[] stack) {
    List<Object> extended = new ArrayList<>(Arrays.asList(locals).subList(0, localCount));
    int size = 0;
    for (Object local : extended) {
      size += Opcodes.LONG.equals(local) || Opcodes.DOUBLE.equals(local) ? 2 : 1;
    }
    extended.addAll(Collections.nCopies(call - size, Opcodes.TOP));
    extended.add(OBJECT);
    super.visitFrame(type, extended.size(), extended.toArray(), stackCount, stack);
  }

  @Override
  public void visitInsn(int opcode) {
    if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      load(call);
      call(Hook.RETURNED);
    }
    super.visitInsn(opcode);
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    Label handler = new Label();
    mv.visitTryCatchBlock(
        start, handler, handler, null); // Last, so the method's own handlers come first.
    mv.visitLabel(handler);
    frameWithThrowable();
    op(Opcodes.DUP);
    load(call);
    op(Opcodes.SWAP);
    call(Hook.THREW);
    if (callback.rule().guarantees().throwsToCallback()) {
      Label rethrow = new Label();
      mv.visitJumpInsn(Opcodes.IFNE, rethrow);
      returnFallback();
      mv.visitLabel(rethrow);
      frameWithThrowable();
    } else {
      op(Opcodes.POP);
    }
    op(Opcodes.ATHROW);
    super.visitMaxs(Math.max(maxStack + 1, STACK), maxLocals + 1);
  }

  private void returnFallback() {
    Type result = Type.getReturnType(method.descriptor());
    if (result.getSort() == Type.OBJECT) {
      load(call);
      op(Opcodes.SWAP);
      mv.visitLdcInsn(result);
      call(Hook.FALLBACK);
      cast(result.getInternalName());
    } else {
      op(Opcodes.POP);
      pushDefault(result);
    }
    returnValue(result);
  }

  private void frameWithThrowable() {
    if (hasFrames) {
      frameWithLocal(call, THROWABLE);
    }
  }
}
