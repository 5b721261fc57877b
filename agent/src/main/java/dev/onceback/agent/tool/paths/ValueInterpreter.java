package dev.onceback.agent.tool.paths;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Interpreter;

/**
 * Runs the instructions that only compute a value. A result is as doubtful as what it was read
 * from, and arithmetic is never free, since that is how countdowns are written.
 */
final class ValueInterpreter extends Interpreter<Value> {
  static final ValueInterpreter INSTANCE = new ValueInterpreter();

  /** Asked only for the sizes of results. */
  private final BasicInterpreter sizes = new BasicInterpreter();

  private ValueInterpreter() {
    super(Opcodes.ASM9);
  }

  /** The small number that an instruction pushes, if it does. */
  static @Nullable Integer numberOf(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
      return opcode - Opcodes.ICONST_0;
    }
    return instruction instanceof IntInsnNode push && opcode != Opcodes.NEWARRAY
        ? push.operand
        : null;
  }

  /** That of a test that compares these values, or of a result that is computed from them. */
  static Feasibility feasibilityOf(List<? extends Value> values) {
    return values.stream()
        .filter(value -> value instanceof Value.Unknown || value.isTracked())
        .map(Value::feasibilityOfParts)
        .reduce(Feasibility::and)
        .orElse(values.isEmpty() ? Feasibility.FREE : Feasibility.PLAUSIBLE);
  }

  @Override
  public Value newValue(@Nullable Type type) {
    return Value.Plain.NOTHING;
  }

  @Override
  public @Nullable Value newOperation(AbstractInsnNode instruction) throws AnalyzerException {
    Integer number = numberOf(instruction);
    if (number != null) {
      return new Value.Constant(number);
    }
    if (instruction instanceof FieldInsnNode field && field.name.equals("$assertionsDisabled")) {
      return new Value.Constant(0); // What an assertion rules out does not happen.
    }
    if (instruction instanceof LdcInsnNode constant && constant.cst instanceof String) {
      return Value.Instance.ANY;
    }
    return switch (instruction.getOpcode()) {
      case Opcodes.ACONST_NULL -> Value.Plain.NULL;
      case Opcodes.NEW -> new Value.Unconstructed((TypeInsnNode) instruction);
      default -> unknown(sizes.newOperation(instruction), Feasibility.FREE);
    };
  }

  @Override
  public Value copyOperation(AbstractInsnNode instruction, Value value) {
    return value;
  }

  @Override
  public @Nullable Value unaryOperation(AbstractInsnNode instruction, Value value)
      throws AnalyzerException {
    Value unknown = unknown(sizes.unaryOperation(instruction, null), value.feasibilityOfParts());
    return switch (instruction.getOpcode()) {
      case Opcodes.CHECKCAST -> value;
      case Opcodes.NEWARRAY, Opcodes.ANEWARRAY -> Value.Instance.ANY;
      case Opcodes.IINC ->
          new Value.Unknown(1, value.feasibilityOfParts().and(Feasibility.PLAUSIBLE));
      case Opcodes.GETFIELD ->
          value instanceof Value.Anonymous object
              ? object.fields().getOrDefault(((FieldInsnNode) instruction).name, unknown)
              : unknown;
      default -> unknown;
    };
  }

  @Override
  public @Nullable Value binaryOperation(AbstractInsnNode instruction, Value first, Value second)
      throws AnalyzerException {
    int opcode = instruction.getOpcode();
    if (first instanceof Value.Constant left && second instanceof Value.Constant right) {
      Integer bits =
          switch (opcode) {
            case Opcodes.IAND -> left.number() & right.number();
            case Opcodes.IOR -> left.number() | right.number();
            case Opcodes.IXOR -> left.number() ^ right.number();
            default -> null;
          };
      if (bits != null) {
        return new Value.Constant(bits);
      }
    }
    boolean computes = opcode >= Opcodes.IADD && opcode <= Opcodes.LXOR;
    return unknown(
        sizes.binaryOperation(instruction, null, null),
        feasibilityOf(List.of(first, second))
            .and(computes ? Feasibility.PLAUSIBLE : Feasibility.FREE));
  }

  @Override
  public @Nullable Value ternaryOperation(
      AbstractInsnNode instruction, Value array, Value position, Value value) {
    return null;
  }

  /** Only for arrays of several dimensions, since {@link Calls} runs the calls. */
  @Override
  public Value naryOperation(AbstractInsnNode instruction, List<? extends Value> values) {
    return Value.Instance.ANY;
  }

  @Override
  public void returnOperation(AbstractInsnNode instruction, Value value, Value expected) {}

  @Override
  public Value merge(Value one, Value other) {
    throw new UnsupportedOperationException("States are kept apart, and never merged.");
  }

  private static @Nullable Value unknown(@Nullable BasicValue sized, Feasibility feasibility) {
    return sized == null ? null : new Value.Unknown(sized.getSize(), feasibility);
  }
}
