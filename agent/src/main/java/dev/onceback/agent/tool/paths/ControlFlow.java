package dev.onceback.agent.tool.paths;

import dev.onceback.agent.core.flow.JdkMethods;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Which of a method's instructions can follow which. Instructions go by their indexes. */
final class ControlFlow {
  private final InsnList instructions;
  private final List<TryCatchBlockNode> blocks;
  private final Map<Integer, BitSet> reachable = new HashMap<>();

  ControlFlow(MethodNode method) {
    instructions = method.instructions;
    blocks = method.tryCatchBlocks;
  }

  int indexOf(AbstractInsnNode instruction) {
    return instructions.indexOf(instruction);
  }

  /** Passes over labels and line numbers. */
  int firstRealFrom(int index) {
    int real = index;
    while (instructions.get(real).getOpcode() < 0) {
      real++;
    }
    return real;
  }

  /** Whether the method returns straight after an instruction. */
  boolean isLast(int index) {
    AbstractInsnNode next = instructions.get(firstRealFrom(index + 1));
    if (next instanceof JumpInsnNode jump && jump.getOpcode() == Opcodes.GOTO) {
      next = instructions.get(firstRealFrom(indexOf(jump.label)));
    }
    return next.getOpcode() == Opcodes.RETURN;
  }

  /** Whether an arm of a branch was written out, and is not just a missing {@code else}. */
  boolean hasCodeOfItsOwn(int branch, int arm) {
    int first = firstRealFrom(arm);
    int opcode = instructions.get(first).getOpcode();
    return controlledBy(branch).get(first)
        && opcode != Opcodes.GOTO
        && (opcode != Opcodes.RETURN || arm == branch + 1);
  }

  /** What only some of a branch's arms can reach. */
  BitSet controlledBy(int branch) {
    BitSet some = new BitSet();
    BitSet all = (BitSet) from(branch).clone();
    for (int arm : successorsOf(branch)) {
      some.or(from(arm));
      all.and(from(arm));
    }
    some.andNot(all);
    return some;
  }

  /** Without an exception. For a jump the target comes last, and for a switch the default does. */
  List<Integer> successorsOf(int index) {
    AbstractInsnNode instruction = instructions.get(index);
    int opcode = instruction.getOpcode();
    if (instruction instanceof JumpInsnNode jump) {
      int target = indexOf(jump.label);
      return opcode == Opcodes.GOTO ? List.of(target) : List.of(index + 1, target);
    }
    if (instruction instanceof TableSwitchInsnNode table) {
      return targets(table.labels, table.dflt);
    }
    if (instruction instanceof LookupSwitchInsnNode lookup) {
      return targets(lookup.labels, lookup.dflt);
    }
    boolean ends = isReturn(opcode) || opcode == Opcodes.ATHROW || index + 1 == instructions.size();
    return ends ? List.of() : List.of(index + 1);
  }

  private List<Integer> targets(List<LabelNode> cases, LabelNode otherwise) {
    return Stream.concat(cases.stream(), Stream.of(otherwise)).map(this::indexOf).toList();
  }

  static boolean isReturn(int opcode) {
    return opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
  }

  /** The handlers that cover an instruction, in the order in which the JVM tries them. */
  List<TryCatchBlockNode> handlersOf(int index) {
    return blocks.stream()
        .filter(block -> indexOf(block.start) <= index && index < indexOf(block.end))
        .toList();
  }

  /** What can run from an instruction on, itself included, if nothing is thrown. */
  BitSet from(int index) {
    return reachable.computeIfAbsent(index, start -> walk(start, -1));
  }

  private BitSet walk(int start, int avoided) {
    BitSet seen = new BitSet();
    Deque<Integer> queue = new ArrayDeque<>(List.of(start));
    while (!queue.isEmpty()) {
      int index = queue.pop();
      if (index != avoided && !seen.get(index)) {
        seen.set(index);
        queue.addAll(successorsOf(index));
      }
    }
    return seen;
  }

  /** Whether only an exception leads to an instruction. */
  boolean isInHandler(int index) {
    return !from(0).get(index);
  }

  boolean isInLoop(int index) {
    return successorsOf(index).stream().anyMatch(next -> from(next).get(index));
  }

  /** Whether an instruction runs in every round of a loop that only ends with its elements. */
  boolean runsForEachElement(int index) {
    if (!isInLoop(index)) {
      return false;
    }
    List<Integer> exits =
        from(index).stream()
            .filter(other -> successorsOf(other).size() > 1)
            .filter(other -> successorsOf(other).stream().anyMatch(to -> from(to).get(index)))
            .filter(other -> successorsOf(other).stream().anyMatch(to -> !from(to).get(index)))
            .boxed()
            .toList();
    return exits.size() == 1
        && countsElements(instructions.get(exits.get(0)))
        && successorsOf(exits.get(0)).stream().noneMatch(to -> walk(to, index).get(exits.get(0)));
  }

  private static boolean countsElements(AbstractInsnNode test) {
    return (test.getOpcode() >= Opcodes.IFLT && test.getOpcode() <= Opcodes.IF_ICMPLE)
        || (test.getPrevious() instanceof MethodInsnNode call
            && JdkMethods.has(JdkMethods.Effect.ITERATES, call.owner, call.name, call.desc));
  }
}
