package dev.onceback.agent.tool.paths;

import dev.onceback.internal.finding.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LineNumberNode;

/** Puts a path into words. */
final class Narration {
  private static final Set<Step.Kind> USES =
      Set.of(Step.Kind.COMPLETES, Step.Kind.FORWARDS, Step.Kind.STORES);

  private Narration() {}

  static Fault ofSecondCompletion(List<Step> steps) {
    List<Fault.Place> path = new ArrayList<>();
    int uses = 0;
    for (Step step : steps) {
      boolean isUse = USES.contains(step.kind());
      if (step.kind() != Step.Kind.RETURNS) {
        String order = !isUse ? "" : uses++ == 0 ? "first: " : "second: ";
        add(path, step, order + textOf(step), isUse);
      }
    }
    return new Fault(Kind.CALLED_TWICE, adviceOnSecond(steps), path, List.of(), false);
  }

  static Fault ofLoss(List<Step> steps, List<Declaration> skippedBy, boolean ignoresCallback) {
    // A helper that returned before other steps has only passed. The last run of returns loses it.
    int exit = steps.size() - 1;
    for (int i = exit; i > 0 && !isHandover(steps.get(i)); i--) {
      exit = steps.get(i).kind() == Step.Kind.RETURNS ? i : exit;
    }
    List<Fault.Place> path = new ArrayList<>();
    for (Step step : steps.subList(0, exit)) {
      add(path, step, textOf(step), false);
    }
    add(path, steps.get(exit), textOf(steps.get(exit)), true);
    String advice =
        ignoresCallback
            ? "The callback is never used. Look for a call that should have been given it."
            : adviceOnLoss(steps.subList(0, exit));
    return new Fault(Kind.NEVER_CALLED, advice, path, skippedBy, ignoresCallback);
  }

  private static boolean isHandover(Step step) {
    return step.kind() == Step.Kind.ENTERS || step.kind() == Step.Kind.RUNS_CARRIER;
  }

  private static String adviceOnLoss(List<Step> steps) {
    if (steps.stream().anyMatch(step -> step.kind() == Step.Kind.SKIPS_CARRIER)) {
      return "Look for a missing exceptionally or whenComplete.";
    }
    return steps.stream().anyMatch(step -> step.kind() == Step.Kind.CATCHES)
        ? "Look for a catch that does not fail the callback."
        : "Look for a branch or an early return that does not complete the callback.";
  }

  private static String adviceOnSecond(List<Step> steps) {
    List<Step> between = steps.stream().dropWhile(step -> !USES.contains(step.kind())).toList();
    if (between.stream().anyMatch(step -> step.kind() == Step.Kind.REPEATS)) {
      return "Each round of the loop can complete it. Look for a missing countdown or once-only flag.";
    }
    return between.stream().anyMatch(step -> step.kind() == Step.Kind.CATCHES)
        ? "Look for a try that goes on past the first completion."
        : "Look for a missing return or else after the first completion.";
  }

  private static void add(List<Fault.Place> path, Step step, String text, boolean isKey) {
    Declaration method = step.code().declaration();
    if (isKey || (!text.isEmpty() && (method.isInSource() || method.isLambda()))) {
      String file = Objects.requireNonNullElse(step.code().body().owner.sourceFile, "");
      path.add(new Fault.Place(method, file, lineOf(step), text, isKey));
    }
  }

  private static int lineOf(Step step) {
    AbstractInsnNode instruction = step.code().instruction(step.index());

    while (instruction != null && !(instruction instanceof LineNumberNode)) {
      instruction = instruction.getPrevious();
    }
    return instruction instanceof LineNumberNode number ? number.line : 0;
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
          makesCarrier ? "captures the callback in code that runs later" : detail + " calls back";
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

  /** Like {@code channel.isOpen() is false}; empty for the test of whether assertions are on. */
  private static String conditionOf(Step step) {
    Expressions expressions = step.code().expressions();
    AbstractInsnNode branch = step.code().instruction(step.index());
    int opcode = branch.getOpcode();
    boolean jumps = step.detail().equals("1");
    String operand = expressions.textOf(branch, 0);
    if (operand.equals("assertionsDisabled")) {
      return "";
    }
    if (!(branch instanceof JumpInsnNode)) {
      return "switches on " + operand;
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
}
