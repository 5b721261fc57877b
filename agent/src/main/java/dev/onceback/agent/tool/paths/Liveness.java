package dev.onceback.agent.tool.paths;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.VarInsnNode;

/** Which variables still matter at each instruction. States that differ in no other are one. */
final class Liveness {
  private final BitSet[] read;
  private final BitSet[] tested;

  Liveness(InsnList instructions, ControlFlow flow) {
    read = solve(instructions, flow, load -> true);
    tested = solve(instructions, flow, Liveness::mayDecideABranch);
  }

  /** What is worth remembering of a variable's value, just before an instruction. */
  Value blur(Value value, int variable, int index) {
    if (!read[index].get(variable)) {
      return Value.Plain.NOTHING;
    }
    boolean isFlag = value == Value.Plain.NULL || value instanceof Value.Instance;
    return isFlag && !tested[index].get(variable) ? Value.Unknown.PLAUSIBLE : value;
  }

  private static boolean mayDecideABranch(VarInsnNode load) {
    return switch (load.getNext() == null ? Opcodes.NOP : load.getNext().getOpcode()) {
      case Opcodes.IFNULL, Opcodes.IFNONNULL, Opcodes.ASTORE, Opcodes.ARETURN, Opcodes.ATHROW ->
          true;
      default -> false;
    };
  }

  private static BitSet[] solve(
      InsnList instructions, ControlFlow flow, Predicate<VarInsnNode> counts) {
    BitSet[] live = new BitSet[instructions.size()];
    Arrays.setAll(live, index -> new BitSet());
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int index = live.length - 1; index >= 0; index--) {
        BitSet before = new BitSet();
        flow.successorsOf(index).forEach(next -> before.or(live[next]));
        if (instructions.get(index) instanceof VarInsnNode access) {
          if (access.getOpcode() >= Opcodes.ISTORE) {
            before.clear(access.var);
          } else if (counts.test(access)) {
            before.set(access.var);
          }
        }
        flow.handlersOf(index).forEach(block -> before.or(live[flow.indexOf(block.handler)]));
        changed |= !before.equals(live[index]);
        live[index] = before;
      }
    }
    return live;
  }
}
