package dev.onceback.agent.tool.paths;

import dev.onceback.agent.core.flow.JdkMethods.Effect;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * Says what a call does with the callback: by its code if that can be read, or else by its kind.
 */
final class Calls {
  private final PathAnalysis analysis;
  private final Hierarchy hierarchy;
  private final Carriers carriers;

  Calls(PathAnalysis analysis) {
    this.analysis = analysis;
    hierarchy = analysis.hierarchy();
    carriers = new Carriers(analysis, this);
  }

  /** The effect of an instruction that calls a method. */
  CallEffect of(Invocation call) {
    if (call.operands().stream().noneMatch(Value::isTracked)) {
      return new OtherCall(analysis, call).effect();
    }
    CallEffect effect = dispatch(call);
    List<Route> faults = new ArrayList<>();
    for (Route route : effect.routes()) {
      if (fansOut(call, route)) {
        faults.add(route.repeatedAt(call));
      }
    }
    return effect.withFaults(faults);
  }

  /**
   * Whether each round of a loop starts work that can complete the callback, whatever the rest do.
   */
  private static boolean fansOut(Invocation call, Route route) {
    return !call.tally().isSpent()
        && call.discardsResult()
        && route.completesLater()
        && call.code().flow().runsForEachElement(call.index());
  }

  /**
   * The effect of {@code invokedynamic}, which makes lambdas, joins strings and matches patterns.
   */
  CallEffect ofDynamic(Invocation call, InvokeDynamicInsnNode instruction) {
    String factory = instruction.bsm.getOwner();
    if (factory.equals("java/lang/invoke/StringConcatFactory")) {
      return CallEffect.of(call.ignores(Value.Instance.ANY));
    }
    boolean captures = !call.trackedPositions().isEmpty();
    if (factory.equals("java/lang/invoke/LambdaMetafactory")
        && instruction.bsmArgs[1] instanceof Handle target) {
      return captures
          ? carriers.make(call, new Value.Lambda(instruction.name, target, call.operands()))
          : CallEffect.of(call.ignores(Value.Instance.ANY));
    }
    if (captures) {
      return CallEffect.of(call.escapes());
    }
    Feasibility feasibility = ValueInterpreter.feasibilityOf(call.operands());
    return CallEffect.of(call.ignores(Value.unknown(call.returnType(), feasibility)));
  }

  /** The effect of storing a value. An array may only be on its way to a logger. */
  CallEffect ofStore(Invocation store, boolean inField) {
    return CallEffect.of(inField ? keep(store) : store.escapes());
  }

  /** The effect of a call that has the callback, or a carrier, among its operands. */
  CallEffect dispatch(Invocation call) {
    Value receiver = call.receiver();
    if (receiver == Value.Plain.CALLBACK
        && call.contract().terminals().contains(call.name() + call.descriptor())) {
      // One that returns a boolean, as tryComplete does, expects to come second at times.
      boolean tries = call.returnType().equals(Type.BOOLEAN_TYPE);
      return CallEffect.of(
          CallEffect.Basis.COMPLETION, List.of(tries ? call.escapes() : call.completes()));
    }
    if (receiver instanceof Value.Lambda lambda && lambda.method().equals(call.name())) {
      return carriers.enter(call, lambda);
    }
    if (receiver instanceof Value.Unconstructed) {
      return construct(call);
    }
    if (isNullCheck(call)) {
      Value checked = call.arguments().get(call.trackedPositions().get(0));
      return CallEffect.of(
          call.ignores(call.returnType().getSize() == 0 ? Value.Plain.NOTHING : checked));
    }
    if (onlyAsks(call)) {
      return CallEffect.of(call.ignores(call.result()));
    }
    if (hierarchy.doesAsJdk(call, Effect.KEEPS)) {
      return CallEffect.of(keep(call));
    }
    if (hierarchy.doesAsJdk(call, Effect.RUNS_ONCE) && call.trackedPositions().size() == 1) {
      return CallEffect.of(CallEffect.Basis.SIGNATURE, carriers.runAsTask(call));
    }
    if (hierarchy.doesAsJdk(call, Effect.RUNS_ON_SUCCESS)) {
      return onSuccess(call);
    }
    if (hierarchy.doesAsJdk(call, Effect.RUNS_ON_FAILURE) && receiver == Value.Plain.SUCCEEDED) {
      return CallEffect.of(call.ignores(receiver));
    }
    if (hierarchy.doesAsJdk(call, Effect.RUNS_FOR_EACH)) {
      return carriers.runForEach(call);
    }
    boolean exact = receiver instanceof Value.Anonymous && call.opcode() != Opcodes.INVOKESPECIAL;
    String owner = exact ? ((Value.Anonymous) receiver).type() : call.owner();
    Declaration callee = hierarchy.resolve(owner, call.name(), call.descriptor());
    if (callee == null) {
      analysis.noteMissing(owner);
      return CallEffect.of(call.escapes());
    }
    return new Handover(analysis, carriers, call, callee).effect();
  }

  /** If the chain ends here, nobody hears that the future has failed. */
  private CallEffect onSuccess(Invocation call) {
    List<Route> routes = new ArrayList<>(carriers.runAtMostOnce(call, Value.Plain.SUCCEEDED));
    if (call.tally() == Tally.OWED
        && call.discardsResult()
        && call.receiver() != Value.Plain.SUCCEEDED) {
      routes.add(call.ignores(call.result()).after(List.of(call.step(Step.Kind.SKIPS_CARRIER))));
    }
    return CallEffect.of(CallEffect.Basis.SIGNATURE, routes);
  }

  private CallEffect construct(Invocation call) {
    Value.Anonymous carrier = Captures.objectOf(call, analysis.index());
    if (carrier != null) {
      return carriers.make(call, carrier);
    }
    if (call.owner().equals("java/lang/Thread")) {
      return CallEffect.of(
          CallEffect.Basis.SIGNATURE, carriers.runAtMostOnce(call, Value.Instance.ANY));
    }
    // Any other class may count, retry or complete only once, so what it does is unknown.
    return CallEffect.of(keep(call).returning(Value.Instance.ANY));
  }

  private Route keep(Invocation call) {
    return call.arguments().contains(Value.Plain.CALLBACK) ? call.stores() : carriers.mayRun(call);
  }

  /** Kotlin checks each parameter, with a library that may not be on the class path. */
  private boolean isNullCheck(Invocation call) {
    return hierarchy.doesAsJdk(call, Effect.RETURNS_ARGUMENT)
        || (call.opcode() == Opcodes.INVOKESTATIC
            && call.owner().equals("kotlin/jvm/internal/Intrinsics")
            && call.name().startsWith("check"));
  }

  /** Whether a call only logs the callback, or reads one of its properties. */
  private boolean onlyAsks(Invocation call) {
    Type result = call.returnType();
    boolean isProperty =
        call.receiver() == Value.Plain.CALLBACK
            && call.arguments().isEmpty()
            && (result.getSort() == Type.OBJECT
                ? hierarchy.is(result.getInternalName(), Opcodes.ACC_ENUM)
                : result.getSize() > 0 && call.name().matches("(is|has|get)[A-Z].*"));
    return isProperty || hierarchy.doesAsJdk(call, Effect.DESCRIBES) || call.isLogging();
  }
}
