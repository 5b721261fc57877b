package dev.onceback.agent.tool.paths;

import dev.onceback.agent.core.flow.JdkMethods.Effect;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** A call that is not given the callback. It may still end the path, or decide a later branch. */
final class OtherCall {
  private final PathAnalysis analysis;
  private final Hierarchy hierarchy;
  private final Invocation call;

  OtherCall(PathAnalysis analysis, Invocation call) {
    this.analysis = analysis;
    hierarchy = analysis.hierarchy();
    this.call = call;
  }

  CallEffect effect() {
    if (call.receiver() instanceof Value.Unconstructed) {
      return CallEffect.of(call.ignores(new Value.Instance(call.owner())));
    }
    if (hierarchy.doesAsJdk(call, Effect.NEVER_RETURNS) || analysis.bodies().alwaysThrows(call)) {
      return CallEffect.of(CallEffect.Basis.SIGNATURE, List.of());
    }
    if (call.tally() == Tally.OWED && (answersAnotherWay() || completesAnother())) {
      return CallEffect.of(call.escapes());
    }
    Feasibility feasibility =
        call.opcode() == Opcodes.INVOKESTATIC
            ? ValueInterpreter.feasibilityOf(call.operands())
            : call.receiver().feasibilityOfParts();
    if (tellsOfProgress()) {
      feasibility = feasibility.and(Feasibility.PLAUSIBLE);
    }
    return CallEffect.of(call.ignores(Value.unknown(call.returnType(), feasibility)));
  }

  /**
   * Whether the result says how far some work has got, and so may say whose turn it is to complete.
   */
  private boolean tellsOfProgress() {
    return hierarchy.doesAsJdk(call, Effect.COUNTS)
        || hierarchy.doesAsJdk(call, Effect.ITERATES)
        || (hierarchy.doesAsJdk(call, Effect.SWAPS) && !isOnOwnField())
        || (call.code().isOfCarrier() && analysis.bodies().testsSharedState(call));
  }

  /**
   * Whether a path ends by calling another of the method's parameters, as in {@code
   * context.fail(e); return;}. Whoever passed both may be waiting for either. Nobody waits on an
   * exception, so {@code e.printStackTrace()} is no answer.
   */
  private boolean answersAnotherWay() {
    return call.opcode() != Opcodes.INVOKESTATIC
        && call.returnType().getSize() == 0
        && !call.isLogging()
        && !hierarchy.isSubtype(call.owner(), "java/lang/Throwable")
        && call.code().flow().isLast(call.index())
        && call.code().expressions().isParameter(call.instruction(), call.arguments().size());
  }

  /** Another callback of the same type may wrap this one, or be waited for in its place. */
  private boolean completesAnother() {
    return call.contract().terminals().contains(call.name() + call.descriptor())
        && hierarchy.isSubtype(call.owner(), call.contract().type());
  }

  /**
   * A flag that a method swaps in a field, as {@code close} does, is the object's state. In a
   * carrier or a parameter it is more likely there to pick one of several completions.
   */
  private boolean isOnOwnField() {
    MethodCode code = call.code();
    return !code.isOfCarrier()
        && code.expressions().sourcesOf(call.instruction(), call.arguments().size()).stream()
            .allMatch(source -> source.getOpcode() == Opcodes.GETFIELD);
  }
}
