package dev.onceback.agent.core.flow;

import dev.onceback.internal.description.ClassPattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import net.bytebuddy.description.method.ParameterDescription;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** One method's instructions, each with the origins of its operands. */
public final class MethodBody {
  /**
   * The most instructions times variables that are analysed, since the frames take that many cells.
   */
  private static final long MOST_CELLS = 1_000_000;

  /** The most edges that are followed, over all passes. */
  private static final int MOST_STEPS = 200_000;

  public final ClassNode owner;
  public final MethodNode node;
  private final CodeIndex index;
  private final Map<AbstractInsnNode, List<TracedValue>> operands = new HashMap<>();

  /** The successors of each instruction, without those by way of an exception. */
  private final Map<Integer, Set<Integer>> successors = new HashMap<>();

  private final List<Use> uses = new ArrayList<>();
  private @Nullable Boolean analysed;

  /**
   * An instruction that takes an object from somewhere.
   *
   * @param origins those of its operands, and of their elements
   * @param mayMatterAlone whether it can bear on a callback that is none of its operands, as it
   *     does by clearing a field or by running a lambda many times
   */
  record Use(
      AbstractInsnNode instruction,
      List<TracedValue> operands,
      List<Origin> origins,
      boolean mayMatterAlone) {}

  MethodBody(ClassNode owner, MethodNode node, CodeIndex index) {
    this.owner = owner;
    this.node = node;
    this.index = index;
  }

  /** Analyses the method, once. Returns false if it is past the bounds, or is not valid code. */
  synchronized boolean analyse() {
    if (analysed == null) {
      analysed = false;
      try {
        if ((long) node.instructions.size() * (node.maxLocals + node.maxStack) <= MOST_CELLS) {
          new EdgeRecorder().analyze(owner.name, node);
          findUses();
          analysed = true;
        }
      } catch (AnalyzerException tangled) {
        // The caller says so.
      }
    }
    return analysed;
  }

  private void findUses() {
    for (AbstractInsnNode instruction : node.instructions) {
      List<TracedValue> values = operandsOf(instruction);
      List<Origin> origins = new ArrayList<>(0);
      for (TracedValue value : values) {
        for (Origin origin : value.origins()) {
          origins.add(origin);
          origins.add(origin.asElement());
        }
      }
      boolean alone =
          instruction.getOpcode() == Opcodes.PUTFIELD
              || instruction.getOpcode() == Opcodes.PUTSTATIC
              || (instruction instanceof MethodInsnNode call && call.name.startsWith("forEach"));
      if (!values.isEmpty() && (alone || !origins.isEmpty())) {
        uses.add(new Use(instruction, values, origins, alone));
      }
    }
  }

  /** In the order of the code. The method must have been analysed. */
  List<Use> uses() {
    return uses;
  }

  private final class EdgeRecorder extends Analyzer<TracedValue> {
    private int steps;

    EdgeRecorder() {
      super(new OriginInterpreter(node.instructions, index, operands));
    }

    @Override
    protected void newControlFlowEdge(int from, int to) {
      if (++steps > MOST_STEPS) {
        throw new IllegalStateException("too tangled"); // The analyzer wraps it.
      }
      // A subroutine returns to each of its callers, which would make a loop of two calls.
      int opcode = node.instructions.get(from).getOpcode();
      if (opcode == Opcodes.JSR) {
        link(from, from + 1);
      }
      if (opcode != Opcodes.RET) {
        link(from, to);
      }
    }

    private void link(int from, int to) {
      successors.putIfAbsent(from, new HashSet<>(2));
      Objects.requireNonNull(successors.get(from)).add(to);
    }
  }

  /** None for an instruction that takes none, or is never reached. */
  List<TracedValue> operandsOf(AbstractInsnNode instruction) {
    return operands.getOrDefault(instruction, List.of());
  }

  /** The instructions that can follow this one if nothing is thrown; itself too, in a loop. */
  List<AbstractInsnNode> after(AbstractInsnNode instruction) {
    BitSet seen = new BitSet();
    List<AbstractInsnNode> reached = new ArrayList<>();
    for (int i = -1; i < reached.size(); i++) {
      int from = node.instructions.indexOf(i < 0 ? instruction : reached.get(i));
      for (int next : successors.getOrDefault(from, Set.of())) {
        if (!seen.get(next)) {
          seen.set(next);
          reached.add(node.instructions.get(next));
        }
      }
    }
    return reached;
  }

  /** The origin of the value that an instruction leaves. */
  Origin resultOf(AbstractInsnNode instruction) {
    return Origin.instruction(node.instructions.indexOf(instruction));
  }

  /** Whether it calls any method of this name. */
  boolean calls(String name) {
    for (AbstractInsnNode instruction : node.instructions) {
      if (instruction instanceof MethodInsnNode call && call.name.equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it calls a method that a pattern matches. */
  public boolean calls(ClassPattern pattern) {
    for (AbstractInsnNode instruction : node.instructions) {
      if (instruction instanceof MethodInsnNode call
          && pattern.matchesName(call.owner)
          && pattern.matchesMethod(call.name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether this or another copy of Onceback wrote the body. */
  public boolean isRewritten() {
    for (AbstractInsnNode instruction : node.instructions) {
      if (instruction instanceof MethodInsnNode call
          && (call.owner.equals(ClassCode.BRIDGE) || call.owner.equals(ClassCode.LINK))
          && List.of("open", "promise", "withdraw").contains(call.name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it has a body, whose every path ends in a throw. */
  public boolean onlyThrows() {
    return has(Opcodes.ATHROW, Opcodes.ATHROW) && !has(Opcodes.IRETURN, Opcodes.RETURN);
  }

  /** Whether it has an instruction whose opcode is in this range. */
  boolean has(int first, int last) {
    for (AbstractInsnNode instruction : node.instructions) {
      if (instruction.getOpcode() >= first && instruction.getOpcode() <= last) {
        return true;
      }
    }
    return false;
  }

  /** The parameter's name, if the class file has it. */
  public @Nullable String nameOf(ParameterDescription parameter) {
    if (parameter.isNamed()) {
      return parameter.getName();
    }
    for (LocalVariableNode variable :
        Objects.requireNonNullElse(node.localVariables, List.<LocalVariableNode>of())) {
      if (variable.index == parameter.getOffset()) {
        return variable.name;
      }
    }
    return null;
  }

  public boolean isDeprecated() {
    return is(Opcodes.ACC_DEPRECATED);
  }

  public boolean is(int anyOfFlags) {
    return (node.access & anyOfFlags) != 0;
  }

  /** The variable that holds an operand of a call to this method; a receiver is the first. */
  public int slotOfOperand(int operand) {
    int slot = is(Opcodes.ACC_STATIC) ? 0 : 1;
    Type[] parameters = Type.getArgumentTypes(node.desc);
    for (int i = 0, position = operand - slot; i < position && i < parameters.length; i++) {
      slot += parameters[i].getSize();
    }
    return operand == 0 ? 0 : slot;
  }

  /** Like {@code Store.get}. A lambda goes by the method that it is written in. */
  @Override
  public String toString() {
    String name =
        node.name.startsWith("lambda$")
            ? node.name.substring(7, Math.max(7, node.name.lastIndexOf('$')))
            : node.name;
    return owner.name.substring(owner.name.lastIndexOf('/') + 1) + "." + name;
  }
}
