package dev.onceback.agent.tool.paths;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Says how surely a run can take each arm of a method's branches, from the way they are written.
 */
final class Arms {
  private final MethodCode code;
  private final ControlFlow flow;
  private final Context context;
  private final BitSet uses;

  /**
   * Prepares for one context.
   *
   * @param uses the instructions that do something with the callback
   */
  Arms(MethodCode code, Context context, BitSet uses) {
    this.code = code;
    flow = code.flow();
    this.context = context;
    this.uses = uses;
  }

  /** The most that can be said for an arm, whatever the values that are tested. */
  Feasibility feasibilityOf(int test, int arm) {
    boolean suspect =
        !context.seesCallback()
            || flow.isInLoop(test)
            || servesAnotherPath(test)
            || isDefensive(test, arm)
            || endsAChain(test, arm);
    return code.correlations()
        .feasibilityOf(test, arm, context.settled(), uses)
        .and(suspect ? Feasibility.PLAUSIBLE : Feasibility.FREE);
  }

  /** A test of {@code x = a ? null : make()} may be there only for the null. */
  private boolean servesAnotherPath(int test) {
    List<AbstractInsnNode> sources = code.expressions().sourcesOf(code.instruction(test), 0);
    return sources.size() > 1
        || sources.stream()
            .anyMatch(source ->
                source instanceof VarInsnNode load
                    && code.expressions().storesFor(load).size() > 1);
  }

  /** A switch has a default, and values are tested for null or a type, even where all is known. */
  private boolean isDefensive(int test, int arm) {
    List<Integer> arms = flow.successorsOf(test);
    return switch (code.instruction(test).getOpcode()) {
      case Opcodes.IFNULL -> arm == arms.get(1) && !expectsNull(test, arm);
      case Opcodes.IFNONNULL -> arm == arms.get(0) && !expectsNull(test, arm);
      case Opcodes.TABLESWITCH, Opcodes.LOOKUPSWITCH -> arm == arms.get(arms.size() - 1);
      case Opcodes.IFEQ, Opcodes.IFNE -> testsType(test) && !flow.hasCodeOfItsOwn(test, arm);
      default -> false;
    };
  }

  /** An exception can be of any type, so a test of one is no formality. */
  private boolean testsType(int test) {
    return code.expressions().originOf(code.instruction(test), 0) instanceof TypeInsnNode type
        && !type.desc.endsWith("Exception");
  }

  /** Fields and the JDK's collections hold null by design. A result must be handled to count. */
  private boolean expectsNull(int test, int arm) {
    AbstractInsnNode branch = code.instruction(test);
    AbstractInsnNode origin = code.expressions().originOf(branch, 0);
    return !code.expressions().isParameter(branch, 0)
        && (origin instanceof FieldInsnNode
            || (origin instanceof MethodInsnNode call && call.owner.startsWith("java/util/"))
            || flow.hasCodeOfItsOwn(test, arm));
  }

  /** The missing last {@code else} of a chain that uses the callback is taken to be impossible. */
  private boolean endsAChain(int test, int arm) {
    return !flow.hasCodeOfItsOwn(test, arm)
        && IntStream.range(0, test)
            .filter(earlier -> Branch.operandsOf(code.instruction(earlier)) > 0)
            .filter(earlier -> flow.controlledBy(earlier).get(test))
            .flatMap(earlier -> flow.successorsOf(earlier).stream().mapToInt(other -> other))
            .mapToObj(flow::from)
            .anyMatch(
                sibling -> !sibling.get(test) && sibling.get(arm) && usesBefore(sibling, arm));
  }

  private boolean usesBefore(BitSet instructions, int end) {
    return uses.stream().anyMatch(use -> instructions.get(use) && !flow.from(end).get(use));
  }
}
