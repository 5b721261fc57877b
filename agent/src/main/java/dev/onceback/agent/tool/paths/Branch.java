package dev.onceback.agent.tool.paths;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** Decides a conditional jump or a switch, where its operands are known. */
final class Branch {
  /** Stands for an arm that the operands do not decide. */
  static final int UNDECIDED = -1;

  private Branch() {}

  /** How many operands an instruction tests; none if it is no branch. */
  static int operandsOf(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE) {
      return 2;
    }
    boolean unary =
        (opcode >= Opcodes.IFEQ && opcode <= Opcodes.IFLE)
            || opcode == Opcodes.IFNULL
            || opcode == Opcodes.IFNONNULL
            || opcode == Opcodes.TABLESWITCH
            || opcode == Opcodes.LOOKUPSWITCH;
    return unary ? 1 : 0;
  }

  /** The arm that is taken, as a position among {@link ControlFlow#successorsOf}. */
  static int armOf(AbstractInsnNode branch, List<Value> operands) {
    int opcode = branch.getOpcode();
    Value first = operands.get(0);
    if (opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL) {
      boolean jumps = (first == Value.Plain.NULL) == (opcode == Opcodes.IFNULL);
      return first instanceof Value.Unknown ? UNDECIDED : jumps ? 1 : 0;
    }
    Value second = operands.size() == 2 ? operands.get(1) : new Value.Constant(0);
    if (!(first instanceof Value.Constant left && second instanceof Value.Constant right)) {
      return UNDECIDED;
    }
    if (branch instanceof TableSwitchInsnNode table) {
      boolean listed = left.number() >= table.min && left.number() <= table.max;
      return listed ? left.number() - table.min : table.labels.size();
    }
    if (branch instanceof LookupSwitchInsnNode lookup) {
      int position = lookup.keys.indexOf(left.number());
      return position >= 0 ? position : lookup.keys.size();
    }
    int order = Integer.compare(left.number(), right.number());
    boolean jumps =
        switch (relationOf(opcode, true)) {
          case "==" -> order == 0;
          case "!=" -> order != 0;
          case "<" -> order < 0;
          case ">=" -> order >= 0;
          case ">" -> order > 0;
          default -> order <= 0;
        };
    return jumps ? 1 : 0;
  }

  /** What holds between the operands of a comparison if it jumps, or if it does not. */
  static String relationOf(int opcode, boolean jumps) {
    int position = (opcode - Opcodes.IFEQ) % 6;
    return List.of("==", "!=", "<", ">=", ">", "<=").get(jumps ? position : position ^ 1);
  }
}
