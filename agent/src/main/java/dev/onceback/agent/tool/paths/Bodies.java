package dev.onceback.agent.tool.paths;

import dev.onceback.agent.core.flow.CodeIndex;
import dev.onceback.agent.core.flow.JdkMethods;
import dev.onceback.agent.core.flow.MethodBody;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** What can be seen of a method at a glance, without following any path. */
public final class Bodies {
  private final CodeIndex index;

  Bodies(CodeIndex index) {
    this.index = index;
  }

  /** Whether a method calls nothing at all, which is taken to be meant. */
  public boolean isEmpty(Declaration method) {
    return callsIn(bodyOf(method)).findAny().isEmpty();
  }

  /** Whether a method so much as reads its callback. Kotlin's null check does not count. */
  public boolean reads(CallbackParameter parameter) {
    MethodBody body = bodyOf(parameter.method());
    int operand =
        parameter.positions().get(0) + (parameter.method().is(Opcodes.ACC_STATIC) ? 0 : 1);
    return body != null
        && instructionsOf(body)
            .anyMatch(each ->
                each instanceof VarInsnNode load
                    && load.var == body.slotOfOperand(operand)
                    && !(load.getNext() instanceof LdcInsnNode));
  }

  /** Whether a method calls anything that takes its callback's type. */
  public boolean mayPassOn(CallbackParameter parameter) {
    String type = "L" + parameter.contract().type() + ";";
    return callsIn(bodyOf(parameter.method()))
        .anyMatch(call -> call.desc.contains(type) && !call.name.equals("<init>"));
  }

  /** Whether a method has a handler, and also a call that could be its callback's completion. */
  boolean catchesAndCompletes(CallbackParameter parameter) {
    MethodBody body = bodyOf(parameter.method());
    return body != null
        && !body.node.tryCatchBlocks.isEmpty()
        && (mayPassOn(parameter)
            || callsIn(body)
                .anyMatch(
                    call -> parameter.contract().terminals().contains(call.name + call.desc)));
  }

  /** Whether a call is to a helper, of the same class or static, that has no way to return. */
  boolean alwaysThrows(Invocation call) {
    boolean isHelper =
        call.owner().equals(call.code().declaration().owner())
            || (call.opcode() == Opcodes.INVOKESTATIC && call.discardsResult());
    MethodBody body = isHelper ? index.resolve(call.owner(), call.name(), call.descriptor()) : null;
    return body != null
        && instructionsOf(body).noneMatch(each -> ControlFlow.isReturn(each.getOpcode()));
  }

  /** Whether a call is to a test that counts or swaps shared state, as a countdown latch's does. */
  boolean testsSharedState(Invocation call) {
    return call.returnType().equals(Type.BOOLEAN_TYPE)
        && callsIn(index.resolve(call.owner(), call.name(), call.descriptor()))
            .anyMatch(inner ->
                JdkMethods.has(JdkMethods.Effect.COUNTS, inner.owner, inner.name, inner.desc)
                    || JdkMethods.has(
                        JdkMethods.Effect.SWAPS, inner.owner, inner.name, inner.desc));
  }

  private @Nullable MethodBody bodyOf(Declaration method) {
    return index.resolve(method.owner(), method.name(), method.descriptor());
  }

  private static Stream<MethodInsnNode> callsIn(@Nullable MethodBody body) {
    return instructionsOf(body)
        .filter(MethodInsnNode.class::isInstance)
        .map(MethodInsnNode.class::cast);
  }

  private static Stream<AbstractInsnNode> instructionsOf(@Nullable MethodBody body) {
    return body == null
        ? Stream.empty()
        : StreamSupport.stream(body.node.instructions.spliterator(), false);
  }
}
