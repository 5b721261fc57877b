package dev.onceback.agent.tool.paths;

import dev.onceback.internal.finding.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Puts a path into words. */
final class Narration {
  /** The first range of a source map, which is the class's own file. */
  private static final Pattern OWN_LINES = Pattern.compile("\\*L\\n1#1,(\\d{1,9}):1\\n");

  private static final Pattern IS_SWITCHED_ON =
      Pattern.compile("assertionsDisabled|.*\\.is(Trace|Debug|Info|Warn|Error)Enabled\\(\\)");

  private Narration() {}

  /** Leaves out what only a compiler wrote, and the exits of helpers that did no harm. */
  static List<Fault.Place> of(List<Step> steps, Kind kind) {
    List<Fault.Place> path = new ArrayList<>();
    boolean isFirst = true;
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      Declaration method = step.code().declaration();
      boolean isKey = i == steps.size() - 1 || (kind == Kind.CALLED_TWICE && step.isUse());
      String text = textOf(step);
      if (isKey && kind == Kind.CALLED_TWICE) {
        text = (isFirst ? "first: " : "second: ") + text;
        isFirst = false;
      }
      boolean isWritten = method.isInSource() || method.isLambda();
      if (isKey || (isWritten && step.kind() != Step.Kind.RETURNS && !text.isEmpty())) {
        String file = Objects.requireNonNullElse(step.code().body().owner.sourceFile, "");
        path.add(new Fault.Place(method, file, lineOf(step.code(), step.index()), text, isKey));
      }
    }
    return path;
  }

  /**
   * Kotlin numbers the lines that it inlines past the end of the file, so those are passed over.
   */
  private static int lineOf(MethodCode code, int instruction) {
    Matcher ownLines =
        OWN_LINES.matcher(Objects.requireNonNullElse(code.body().owner.sourceDebug, ""));
    int last = ownLines.find() ? Integer.parseInt(ownLines.group(1)) : Integer.MAX_VALUE;
    for (int index = instruction; index >= 0; index--) {
      if (code.instruction(index) instanceof LineNumberNode number && number.line <= last) {
        return number.line;
      }
    }
    return 0;
  }

  private static String textOf(Step step) {
    String detail = step.detail().replace(".<init>", "'s constructor");
    boolean makesCarrier = detail.startsWith(".") || detail.endsWith("constructor");
    return switch (step.kind()) {
      case BRANCHES -> conditionOf(step);
      case THROWS -> detail + " throws";
      case CATCHES ->
          detail.isEmpty() ? "runs the finally block" : "catches " + Expressions.simpleName(detail);
      case ENTERS -> "calls " + detail;
      case RUNS_CARRIER ->
          makesCarrier ? "hands it to code that runs later" : detail + " calls back";
      case COMPLETES -> "completes it with " + detail.substring(detail.lastIndexOf('.') + 1);
      case FORWARDS -> "passes it to " + detail + ", which completes it";
      case STORES ->
          detail.startsWith(".")
              ? "stores it in " + detail.substring(1) + ", to be completed later"
              : "passes it to " + detail + ", to be completed later";
      case SKIPS_CARRIER -> "the future fails, so " + detail + " does not call back";
      case REPEATS -> "the loop comes round again";
      case RETURNS -> "returns without completing it";
    };
  }

  /** Like {@code channel.isOpen() is false}; empty for whether assertions or logging are on. */
  private static String conditionOf(Step step) {
    Expressions expressions = step.code().expressions();
    AbstractInsnNode branch = step.code().instruction(step.index());
    int opcode = branch.getOpcode();
    boolean jumps = step.detail().equals("1");
    String operand = expressions.textOf(branch, 0);
    if (IS_SWITCHED_ON.matcher(operand).matches()) {
      return "";
    }
    if (!(branch instanceof JumpInsnNode)) {
      return caseOf(step, operand);
    }
    if (opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL) {
      return operand + (jumps == (opcode == Opcodes.IFNULL) ? " is null" : " is not null");
    }
    String relation = Branch.relationOf(opcode, jumps);
    AbstractInsnNode comparison = branch.getPrevious();
    boolean wide =
        comparison.getOpcode() >= Opcodes.LCMP && comparison.getOpcode() <= Opcodes.DCMPG;
    if (wide || Branch.operandsOf(branch) == 2) {
      AbstractInsnNode user = wide ? comparison : branch;
      return expressions.textOf(user, 1) + " " + relation + " " + expressions.textOf(user, 0);
    }
    return expressions.isBoolean(branch)
        ? operand + (relation.equals("==") ? " is false" : " is true")
        : operand + " " + relation + " 0";
  }

  /** A switch on a string compiles to two, and the test of {@code equals} between them says all. */
  private static String caseOf(Step step, String operand) {
    MethodCode code = step.code();
    if (operand.endsWith(".hashCode()")
        || (code.instruction(step.index()).getPrevious() instanceof VarInsnNode load
            && code.expressions().isTemporary(load))) {
      return "";
    }
    int arm = code.flow().successorsOf(step.index()).get(Integer.parseInt(step.detail()));
    int line = lineOf(code, code.flow().firstRealFrom(arm));
    return "switches on "
        + operand.replace(".ordinal()", "")
        + (line == 0 ? "" : ", to line " + line);
  }
}
