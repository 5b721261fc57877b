package dev.onceback.agent.core.flow;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Interpreter;

/** Runs a method on origins in place of values, and notes each instruction's operands. */
final class OriginInterpreter extends Interpreter<TracedValue> {
  /** Asked only for the sizes of results. */
  private final BasicInterpreter sizes = new BasicInterpreter();

  private final InsnList instructions;
  private final CodeIndex index;
  private final Map<AbstractInsnNode, List<TracedValue>> operands;

  OriginInterpreter(
      InsnList instructions, CodeIndex index, Map<AbstractInsnNode, List<TracedValue>> operands) {
    super(Opcodes.ASM9);
    this.instructions = instructions;
    this.index = index;
    this.operands = operands;
  }

  /** Whether a method is one of the many that check their argument for null, and may return it. */
  static boolean isNullCheck(MethodInsnNode call) {
    String name = call.name.toLowerCase(Locale.ROOT);
    return call.getOpcode() == Opcodes.INVOKESTATIC
        && (name.contains("notnull") || name.contains("nonnull"));
  }

  @Override
  public @Nullable TracedValue newValue(@Nullable Type type) {
    return type == null ? TracedValue.NARROW : of(type, Set.of());
  }

  @Override
  public @Nullable TracedValue newParameterValue(boolean isInstanceMethod, int slot, Type type) {
    return of(type, Set.of(Origin.parameter(slot)));
  }

  @Override
  public @Nullable TracedValue newOperation(AbstractInsnNode instruction) throws AnalyzerException {
    if (instruction instanceof FieldInsnNode field) {
      return of(Type.getType(field.desc), Set.of(index.originOf(field)));
    }
    return instruction instanceof TypeInsnNode made
        ? of(Type.getObjectType(made.desc), Set.of(madeBy(instruction)))
        : plain(sizes.newOperation(instruction));
  }

  @Override
  public TracedValue copyOperation(AbstractInsnNode instruction, TracedValue value) {
    return value;
  }

  @Override
  public @Nullable TracedValue unaryOperation(AbstractInsnNode instruction, TracedValue value)
      throws AnalyzerException {
    operands.put(instruction, List.of(value));
    return switch (instruction.getOpcode()) {
      case Opcodes.GETFIELD -> newOperation(instruction);
      case Opcodes.CHECKCAST ->
          new TracedValue(1, ((TypeInsnNode) instruction).desc, value.origins());
      case Opcodes.ANEWARRAY, Opcodes.NEWARRAY ->
          new TracedValue(1, "[", Set.of(madeBy(instruction)));
      default -> plain(sizes.unaryOperation(instruction, null));
    };
  }

  @Override
  public @Nullable TracedValue binaryOperation(
      AbstractInsnNode instruction, TracedValue first, TracedValue second)
      throws AnalyzerException {
    operands.put(instruction, List.of(first, second));
    if (instruction.getOpcode() != Opcodes.AALOAD) {
      return plain(sizes.binaryOperation(instruction, null, null));
    }
    boolean typed = first.type().startsWith("[L");
    return new TracedValue(
        1,
        typed ? first.type().substring(2, first.type().length() - 1) : TracedValue.OBJECT,
        first.elements());
  }

  @Override
  public @Nullable TracedValue ternaryOperation(
      AbstractInsnNode instruction, TracedValue array, TracedValue position, TracedValue value) {
    operands.put(instruction, List.of(array, value));
    return null;
  }

  @Override
  public @Nullable TracedValue naryOperation(
      AbstractInsnNode instruction, List<? extends TracedValue> values) {
    operands.put(instruction, List.copyOf(values));
    Set<Origin> origins = new HashSet<>();
    origins.add(madeBy(instruction));
    if (!(instruction instanceof MethodInsnNode call)) {
      return instruction instanceof InvokeDynamicInsnNode dynamic
          ? of(Type.getReturnType(dynamic.desc), origins)
          : TracedValue.NARROW;
    }
    if (isNullCheck(call)) {
      for (TracedValue value : values) {
        origins.addAll(value.origins());
      }
    } else if (index.collectionCalledBy(call) != null && !values.isEmpty()) {
      origins.addAll(values.get(0).elements());
    } else {
      origins.add(CodeIndex.resultOf(call.name, call.desc));
      origins.addAll(index.collectionBehind(call));
    }
    return of(Type.getReturnType(call.desc), origins);
  }

  @Override
  public void returnOperation(
      AbstractInsnNode instruction, TracedValue value, TracedValue expected) {}

  @Override
  public TracedValue merge(TracedValue one, TracedValue other) {
    if (one.equals(other) || one.size() != other.size()) {
      return one.size() == other.size() ? one : TracedValue.NARROW;
    }
    Set<Origin> origins = new HashSet<>(one.origins());
    origins.addAll(other.origins());
    boolean agree = one.type().equals(other.type()) || other.type().isEmpty();
    return new TracedValue(
        one.size(),
        agree ? one.type() : one.type().isEmpty() ? other.type() : TracedValue.OBJECT,
        origins);
  }

  Origin madeBy(AbstractInsnNode instruction) {
    return Origin.instruction(instructions.indexOf(instruction));
  }

  private static @Nullable TracedValue of(Type type, Set<Origin> origins) {
    return type.getSort() >= Type.ARRAY
        ? new TracedValue(1, type.getInternalName(), origins)
        : type.getSize() == 0 ? null : type.getSize() == 1 ? TracedValue.NARROW : TracedValue.WIDE;
  }

  private static @Nullable TracedValue plain(@Nullable BasicValue value) {
    return value == null ? null : value.getSize() == 1 ? TracedValue.NARROW : TracedValue.WIDE;
  }
}
