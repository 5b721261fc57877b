package dev.onceback.agent.tool.paths;

import dev.onceback.agent.core.flow.MethodBody;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** A method's body, with what can be said of it without following any path. */
record MethodCode(
    Declaration declaration,
    MethodBody body,
    ControlFlow flow,
    Liveness liveness,
    Expressions expressions,
    Correlations correlations) {

  /** The most instructions times variables, since each analysis takes that many cells. */
  private static final long MOST_CELLS = 1_000_000;

  /** The most instructions times branches and handlers, for the same reason. */
  private static final long MOST_EDGES = 2_000_000;

  /** Returns null if the method is too large, is not valid code, or has subroutines. */
  static @Nullable MethodCode of(Declaration declaration, MethodBody body) {
    MethodNode node = body.node;
    ControlFlow flow = new ControlFlow(node);
    long size = node.instructions.size();
    long forks = node.tryCatchBlocks.size();
    for (AbstractInsnNode instruction : node.instructions) {
      if (instruction.getOpcode() == Opcodes.JSR) {
        return null;
      }
      forks += Branch.operandsOf(instruction) > 0 ? 1 : 0;
    }
    if (size * (node.maxLocals + node.maxStack) > MOST_CELLS || size * forks > MOST_EDGES) {
      return null;
    }
    try {
      Expressions expressions = new Expressions(body);
      return new MethodCode(
          declaration,
          body,
          flow,
          new Liveness(node.instructions, flow),
          expressions,
          new Correlations(node.instructions, flow, expressions));
    } catch (AnalyzerException | IndexOutOfBoundsException invalid) {
      return null;
    }
  }

  /** Whether it is a lambda's body, or a method of an anonymous or local class. */
  boolean isOfCarrier() {
    return declaration.isLambda() || body.owner.outerClass != null;
  }

  AbstractInsnNode instruction(int index) {
    return body.node.instructions.get(index);
  }
}
