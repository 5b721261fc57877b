package dev.onceback.agent.tool.paths;

import dev.onceback.agent.core.flow.MethodBody;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Reads operands back into the expressions that they were compiled from. */
final class Expressions {
  static final String THIS = "this";

  /** Deeper expressions are cut short. */
  private static final int MOST_LEVELS = 6;

  private final MethodNode method;
  private final @Nullable Frame<SourceValue>[] frames;

  Expressions(MethodBody body) throws AnalyzerException {
    method = body.node;
    frames = new Analyzer<>(new SourceInterpreter()).analyze(body.owner.name, method);
  }

  /** The instructions that may have pushed an operand, counted from the top of the stack. */
  List<AbstractInsnNode> sourcesOf(AbstractInsnNode user, int fromTop) {
    Frame<SourceValue> frame = frames[method.instructions.indexOf(user)];
    return frame == null || fromTop >= frame.getStackSize()
        ? List.of()
        : inOrder(frame.getStack(frame.getStackSize() - 1 - fromTop));
  }

  /** The instructions that may have set the variable that is loaded; none for a parameter. */
  List<AbstractInsnNode> storesFor(VarInsnNode load) {
    Frame<SourceValue> frame = frames[method.instructions.indexOf(load)];
    return frame == null ? List.of() : inOrder(frame.getLocal(load.var));
  }

  private List<AbstractInsnNode> inOrder(SourceValue value) {
    return value.insns.stream()
        .sorted(Comparator.comparingInt(method.instructions::indexOf))
        .toList();
  }

  /**
   * Whether an operand is a parameter, other than {@code this}, or a variable that was captured.
   */
  boolean isParameter(AbstractInsnNode user, int fromTop) {
    int slots =
        (Type.getArgumentsAndReturnSizes(method.desc) >> 2)
            - ((method.access & Opcodes.ACC_STATIC) == 0 ? 0 : 1);
    return sourcesOf(user, fromTop).stream()
        .allMatch(source ->
            source instanceof VarInsnNode load
                ? load.var < slots && !nameOf(load).equals(THIS)
                : source instanceof FieldInsnNode field && field.name.startsWith("val$"));
  }

  /**
   * The instruction that computed an operand, through casts and variables; null if several may
   * have.
   */
  @Nullable AbstractInsnNode originOf(AbstractInsnNode user, int fromTop) {
    List<AbstractInsnNode> sources = sourcesOf(user, fromTop);
    for (int level = 0; level < MOST_LEVELS && sources.size() == 1; level++) {
      AbstractInsnNode source = sources.get(0);
      if (source instanceof VarInsnNode load && storesFor(load).size() == 1) {
        sources = sourcesOf(storesFor(load).get(0), 0);
      } else if (source.getOpcode() == Opcodes.CHECKCAST || source.getOpcode() == Opcodes.DUP) {
        sources = sourcesOf(source, 0);
      } else {
        return source;
      }
    }
    return null;
  }

  /** An operand as source text, like {@code channel.isOpen()}. */
  String textOf(AbstractInsnNode user, int fromTop) {
    return textOf(user, fromTop, MOST_LEVELS);
  }

  private String textOf(AbstractInsnNode user, int fromTop, int levels) {
    List<AbstractInsnNode> sources = sourcesOf(user, fromTop);
    if (sources.size() != 1 || levels == 0) {
      return "(...)";
    }
    AbstractInsnNode source = sources.get(0);
    int opcode = source.getOpcode();
    if (source instanceof VarInsnNode load) {
      List<AbstractInsnNode> stores = isTemporary(load) ? storesFor(load) : List.of();
      return stores.size() == 1 ? textOf(stores.get(0), 0, levels - 1) : nameOf(load);
    }
    if (source instanceof InvokeDynamicInsnNode match && match.name.endsWith("Switch")) {
      return textOf(match, 1, levels - 1);
    }
    if (source instanceof FieldInsnNode field) {
      String holder = opcode == Opcodes.GETSTATIC ? THIS : textOf(field, 0, levels - 1);
      return field.name.startsWith("this$")
          ? THIS
          : member(holder, field.name.replaceFirst("^(val)?\\$", ""));
    }
    if (source instanceof MethodInsnNode call) {
      int count = Type.getArgumentCount(call.desc);
      String holder =
          opcode == Opcodes.INVOKESTATIC ? simpleName(call.owner) : textOf(call, count, levels - 1);
      return member(holder, call.name + "(" + argumentsOf(call, count) + ")");
    }
    Integer number = ValueInterpreter.numberOf(source);
    return switch (opcode) {
      case Opcodes.CHECKCAST, Opcodes.DUP, Opcodes.DUP_X1, Opcodes.I2L ->
          textOf(source, 0, levels - 1);
      case Opcodes.IALOAD -> textOf(source, 0, levels - 1);
      case Opcodes.ARRAYLENGTH -> textOf(source, 0, levels - 1) + ".length";
      case Opcodes.INSTANCEOF ->
          textOf(source, 0, levels - 1) + " instanceof " + simpleName(((TypeInsnNode) source).desc);
      case Opcodes.LCONST_0 -> "0";
      case Opcodes.ACONST_NULL -> "null";
      case Opcodes.LDC ->
          ((LdcInsnNode) source).cst instanceof Number constant ? constant.toString() : "(...)";
      default -> number != null ? number.toString() : "(...)";
    };
  }

  /** A lone short string is spelt out, since it often tells one test from the next. */
  private String argumentsOf(MethodInsnNode call, int count) {
    if (count == 1
        && call.getPrevious() instanceof LdcInsnNode constant
        && constant.cst instanceof String text
        && text.matches("[\\w ./:-]{0,24}")) {
      return '"' + text + '"';
    }
    return count == 0 ? "" : "...";
  }

  /** Whether a compiler made a variable, as for a switch or a loop, where the others have names. */
  boolean isTemporary(VarInsnNode load) {
    return method.localVariables != null
        && !method.localVariables.isEmpty()
        && variableOf(load) == null;
  }

  private static String member(String holder, String name) {
    return holder.equals(THIS) ? name : holder + "." + name;
  }

  static String simpleName(String type) {
    return type.substring(type.lastIndexOf('/') + 1);
  }

  String nameOf(VarInsnNode load) {
    if (load.var == 0 && (method.access & Opcodes.ACC_STATIC) == 0) {
      return THIS;
    }
    LocalVariableNode variable = variableOf(load);
    return variable != null ? variable.name : "var" + load.var;
  }

  private @Nullable LocalVariableNode variableOf(VarInsnNode load) {
    InsnList code = method.instructions;
    for (LocalVariableNode variable :
        Objects.requireNonNullElse(method.localVariables, List.<LocalVariableNode>of())) {
      if (variable.index == load.var
          && code.indexOf(variable.start) <= code.indexOf(load)
          && code.indexOf(load) < code.indexOf(variable.end)) {
        return variable;
      }
    }
    return null;
  }

  /** Whether the operand on top of the stack is known to be a boolean, and not a number. */
  boolean isBoolean(AbstractInsnNode user) {
    AbstractInsnNode origin = originOf(user, 0);
    LocalVariableNode variable =
        user.getPrevious() instanceof VarInsnNode load ? variableOf(load) : null;
    return (variable != null && variable.desc.equals("Z"))
        || (origin != null && origin.getOpcode() == Opcodes.INSTANCEOF)
        || (origin instanceof FieldInsnNode field && field.desc.equals("Z"))
        || (origin instanceof MethodInsnNode call && call.desc.endsWith(")Z"));
  }
}
