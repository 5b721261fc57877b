package dev.onceback.agent.core.flow;

import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.internal.shape.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.ParameterNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * The constants that a library is seen to pass as a callback's first argument, when that is a
 * number or a flag. A number alone could be a count, so it is taken for a status only on this
 * evidence.
 *
 * <p>A call is on a <em>failure path</em> if it is in an exception handler, or if it passes the
 * null literal for the callback's value. A negative code is a failure's wherever it is.
 *
 * <p>A variable or getter that is named as an error code, such as {@code rc} or {@code getErrno},
 * counts too. It shows a status whose success is 0, with no constant to be seen. So does the name
 * that the callback, or an implementation of it, gives its parameter. A name such as {@code count}
 * or {@code httpStatus} shows the opposite.
 */
public final class PassedCodes {
  /** Stands for a parameter among the sources of a value. */
  private static final AbstractInsnNode UNKNOWN = new InsnNode(Opcodes.NOP);

  /** Stands there for a variable that is named as an error code. */
  private static final AbstractInsnNode ERROR_CODE = new InsnNode(Opcodes.NOP);

  /** Stands there for a variable that is named as an amount. */
  private static final AbstractInsnNode AMOUNT = new InsnNode(Opcodes.NOP);

  /** Stands there for a variable that is named as a code whose success need not be 0. */
  private static final AbstractInsnNode REPLY_CODE = new InsnNode(Opcodes.NOP);

  private final Set<Integer> onSuccess = new TreeSet<>();
  private final Set<Integer> onFailure = new TreeSet<>();
  private boolean variableOnFailure;
  private boolean namedAsErrorCode;
  private boolean namedAsReplyCode;
  private boolean counted;

  /**
   * Reads the calls of one of a callback's methods, in some classes and those that they declare.
   * The index must keep the names of variables.
   *
   * @param value the position of the method's value, or -1
   */
  public PassedCodes(
      CodeIndex index,
      Set<String> classes,
      String callback,
      String name,
      String descriptor,
      int value) {
    for (MethodBody method : index.usersOf(CodeIndex.resultOf(name, descriptor), classes)) {
      List<MethodInsnNode> calls = new ArrayList<>();
      for (AbstractInsnNode instruction : method.node.instructions) {
        if (instruction instanceof MethodInsnNode call
            && call.owner.equals(callback)
            && call.name.equals(name)
            && call.desc.equals(descriptor)) {
          calls.add(call);
        }
      }
      if (!calls.isEmpty() && method.analyse()) {
        read(method, calls, value);
      }
    }
    for (MethodBody method : index.methodsOf(callback)) {
      if (method.node.name.equals(name) && method.node.desc.equals(descriptor)) {
        noteParameter(method, 0);
      }
    }
    for (String type : index.withDeclaredClasses(classes)) {
      for (MethodBody method : index.methodsOf(type)) {
        if (method.node.name.equals(name)
            && method.node.desc.equals(descriptor)
            && index.isSubclass(type, callback)) {
          noteParameter(method, 0);
        }
        noteLambdas(index, method, callback, name);
      }
    }
  }

  private void noteLambdas(CodeIndex index, MethodBody maker, String callback, String name) {
    for (AbstractInsnNode instruction : maker.node.instructions) {
      if (instruction instanceof InvokeDynamicInsnNode lambda
          && lambda.name.equals(name)
          && lambda.desc.endsWith(")L" + callback + ";")
          && lambda.bsmArgs.length > 1
          && lambda.bsmArgs[0] instanceof Type implemented
          && implemented.getSort() == Type.METHOD
          && lambda.bsmArgs[1] instanceof Handle target) {
        MethodBody body = index.resolve(target.getOwner(), target.getName(), target.getDesc());
        int captured = Type.getArgumentCount(target.getDesc()) - implemented.getArgumentCount();
        if (body != null && captured >= 0) {
          noteParameter(body, captured);
        }
      }
    }
  }

  private void noteParameter(MethodBody method, int position) {
    List<ParameterNode> declared = method.node.parameters;
    if (declared != null && position < declared.size() && declared.get(position).name != null) {
      note(meaningOf(declared.get(position).name), false);
    }
    int slot = method.slotOfOperand(method.is(Opcodes.ACC_STATIC) ? position : position + 1);
    for (LocalVariableNode variable : variablesOf(method.node)) {
      if (variable.index == slot) {
        note(meaningOf(variable.name), false);
      }
    }
  }

  private static List<LocalVariableNode> variablesOf(MethodNode method) {
    return Objects.requireNonNullElse(method.localVariables, List.of());
  }

  private void read(MethodBody method, List<MethodInsnNode> calls, int value) {
    Frame<SourceValue>[] frames;
    try {
      frames = new Analyzer<>(new Sources(method.node)).analyze(method.owner.name, method.node);
    } catch (AnalyzerException tangled) {
      return;
    }
    List<AbstractInsnNode> withoutThrowing = method.after(method.node.instructions.getFirst());
    for (MethodInsnNode call : calls) {
      Frame<SourceValue> frame = frames[method.node.instructions.indexOf(call)];
      if (frame != null) {
        int first = frame.getStackSize() - Type.getArgumentCount(call.desc);
        boolean failing =
            !withoutThrowing.contains(call)
                || (value >= 0 && isNull(frame.getStack(first + value)));
        for (AbstractInsnNode source : frame.getStack(first).insns) {
          note(source, failing);
        }
      }
    }
  }

  private static boolean isNull(SourceValue value) {
    return value.insns.size() == 1
        && value.insns.iterator().next().getOpcode() == Opcodes.ACONST_NULL;
  }

  private void note(AbstractInsnNode source, boolean failing) {
    Integer constant = constantOf(source);
    AbstractInsnNode meaning =
        source instanceof MethodInsnNode getter
            ? meaningOf(getter.name)
            : source instanceof FieldInsnNode field ? meaningOf(field.name) : source;
    if (constant != null) {
      (failing || constant < 0 ? onFailure : onSuccess).add(constant);
    } else if (meaning.equals(AMOUNT) || isArithmetic(source)) {
      counted = true;
    } else if (meaning.equals(ERROR_CODE)) {
      namedAsErrorCode = true;
    } else {
      namedAsReplyCode |= meaning.equals(REPLY_CODE);
      variableOnFailure |= failing;
    }
  }

  private static @Nullable Integer constantOf(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
      return opcode - Opcodes.ICONST_0;
    }
    if (instruction instanceof IntInsnNode push && opcode != Opcodes.NEWARRAY) {
      return push.operand;
    }
    return instruction instanceof LdcInsnNode load && load.cst instanceof Integer number
        ? number
        : null;
  }

  /** What the name of a variable or a getter says of its number. */
  private static AbstractInsnNode meaningOf(String name) {
    Words words = Words.of(name);
    if (words.endsWithAny(words("rc err errno errcode retcode"))
        || (words.last().equals("code") && words.hasAny(words("error err return exception")))) {
      return ERROR_CODE;
    }
    if (words.endsWithAny(words("count size length len total bytes rows index written read"))
        || words.startsWithAny(words("num"))) {
      return AMOUNT;
    }
    return words.hasAny(words("http"))
            || (words.last().equals("code") && words.hasAny(words("status response reply")))
        ? REPLY_CODE
        : UNKNOWN;
  }

  private static boolean isArithmetic(AbstractInsnNode source) {
    return switch (source.getOpcode()) {
      case Opcodes.ARRAYLENGTH, Opcodes.IINC, Opcodes.IADD, Opcodes.ISUB, Opcodes.IMUL -> true;
      default -> false;
    };
  }

  /** Whether there is a sign that a successful call passes something other than 0. */
  public boolean maySucceedWithOthers() {
    return counted || namedAsReplyCode || !Set.of(0).containsAll(onSuccess);
  }

  /** The one constant of the success path, if failures are seen to pass something else; or null. */
  public @Nullable Integer success() {
    if (namedAsErrorCode && !counted && !namedAsReplyCode && !onFailure.contains(0)) {
      return 0;
    }
    boolean contrasted = variableOnFailure || !onFailure.isEmpty();
    return !counted && contrasted && onSuccess.size() == 1 && !onFailure.containsAll(onSuccess)
        ? onSuccess.iterator().next()
        : null;
  }

  /** Whether some failure passes a negative number, and none is seen to pass a positive one. */
  public boolean failsWithNegatives() {
    boolean negative = false;
    for (int code : onFailure) {
      if (code > 0) {
        return false;
      }
      negative |= code < 0;
    }
    return negative;
  }

  /** Follows a value through variables, to the instructions that made it. */
  private static final class Sources extends SourceInterpreter {
    private final MethodNode method;

    Sources(MethodNode method) {
      super(Opcodes.ASM9);
      this.method = method;
    }

    @Override
    public SourceValue newParameterValue(boolean isInstanceMethod, int slot, Type type) {
      return new SourceValue(type.getSize(), UNKNOWN);
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
      int at = method.instructions.indexOf(instruction);
      for (LocalVariableNode variable : variablesOf(method)) {
        if (instruction instanceof VarInsnNode load
            && load.getOpcode() == Opcodes.ILOAD
            && load.var == variable.index
            && at >= method.instructions.indexOf(variable.start)
            && at < method.instructions.indexOf(variable.end)
            && !meaningOf(variable.name).equals(UNKNOWN)) {
          // The others keep their constants: an amount may be -1, and a reply's code 200.
          AbstractInsnNode meaning = meaningOf(variable.name);
          Set<AbstractInsnNode> sources =
              new HashSet<>(meaning.equals(ERROR_CODE) ? Set.of() : value.insns);
          sources.add(meaning);
          return new SourceValue(1, sources);
        }
      }
      return value;
    }
  }
}
