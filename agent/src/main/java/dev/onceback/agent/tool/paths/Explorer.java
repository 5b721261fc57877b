package dev.onceback.agent.tool.paths;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Runs every path through one method, an instruction at a time. */
final class Explorer {
  /** Each boolean parameter that is followed both ways doubles the states. */
  private static final int MOST_FLAGS = 4;

  private final MethodCode code;
  private final Context context;
  private final PathAnalysis analysis;
  private final Calls calls;
  private final StateSpace states;
  private final Unwinder unwinder;
  private final Arms arms;

  /** The instructions at which some path does anything with the callback. */
  private final BitSet uses = new BitSet();

  private final BitSet completions = new BitSet();
  private boolean onlyFails = true;

  Explorer(MethodCode code, Context context, PathAnalysis analysis) {
    this.code = code;
    this.context = context;
    this.analysis = analysis;
    calls = new Calls(analysis);
    states = new StateSpace(code);
    arms = new Arms(code, context, uses);
    unwinder = new Unwinder(code, context, states, analysis.hierarchy(), completions);
  }

  /** Returns null if the method is too tangled. */
  @Nullable MethodSummary explore() throws AnalyzerException {
    enter(context.operands(), MOST_FLAGS, Feasibility.FREE);
    for (PathState state = states.next(); state != null; state = states.next()) {
      step(state);
    }
    List<Route> routes = states.routes();
    return routes == null
        ? null
        : new MethodSummary(
            routes.stream().map(route -> route.onlyFailing(onlyFails)).toList(),
            completions.stream().anyMatch(code.flow()::isInHandler));
  }

  /** Starts once for each value of the boolean parameters, so that all tests of one agree. */
  private void enter(List<Value> operands, int flags, Feasibility feasibility) {
    Type[] types = Type.getArgumentTypes(context.method().descriptor());
    int first = operands.size() - types.length;
    for (int i = 0; i < types.length && flags > 0; i++) {
      if (types[i].equals(Type.BOOLEAN_TYPE)
          && operands.get(first + i) instanceof Value.Unknown flag) {
        Feasibility limit = context.limit().and(flag.feasibility());
        for (int value = 0; value <= 1; value++) {
          List<Value> chosen = new ArrayList<>(operands);
          chosen.set(first + i, new Value.Constant(value));
          enter(chosen, flags - 1, feasibility.and(limit));
        }
        return;
      }
    }
    List<Value> locals =
        new ArrayList<>(Collections.nCopies(code.body().node.maxLocals, Value.Plain.NOTHING));
    for (int i = 0; i < operands.size(); i++) {
      locals.set(code.body().slotOfOperand(i), operands.get(i));
    }
    states.start(new PathState(0, locals, List.of(), context.tally(), List.of()), feasibility);
  }

  private void step(PathState state) throws AnalyzerException {
    AbstractInsnNode instruction = code.instruction(state.index());
    int opcode = instruction.getOpcode();
    boolean stores =
        opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC || opcode == Opcodes.AASTORE;
    if (Branch.operandsOf(instruction) > 0) {
      branch(state, instruction);
    } else if (instruction instanceof MethodInsnNode call) {
      call(state, invocation(state, opcode, call.owner, call.name, call.desc));
    } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
      Invocation call = invocation(state, Opcodes.INVOKESTATIC, "", dynamic.name, dynamic.desc);
      follow(state, state.pop(call.operands().size()), calls.ofDynamic(call, dynamic));
    } else if (ControlFlow.isReturn(opcode)) {
      leave(state, opcode == Opcodes.RETURN ? Value.Plain.NOTHING : state.top(1).get(0));
    } else if (opcode == Opcodes.ATHROW) {
      unwinder.throwFrom(state);
    } else if (stores && state.top(1).get(0).isTracked()) {
      String place = instruction instanceof FieldInsnNode field ? field.name : "";
      Invocation store =
          invocation(state, Opcodes.INVOKESTATIC, "", place, "(Ljava/lang/Object;)V");
      follow(state, run(state), calls.ofStore(store, opcode != Opcodes.AASTORE));
    } else {
      int next = code.flow().successorsOf(state.index()).get(0);
      states.link(state, states.nodeOf(run(state), next), () -> Feasibility.FREE, List.of());
    }
  }

  private PathState run(PathState state) throws AnalyzerException {
    return state.execute(code.instruction(state.index()), code.body().node.maxStack);
  }

  private void branch(PathState state, AbstractInsnNode branch) {
    List<Value> operands = state.top(Branch.operandsOf(branch));
    List<Integer> targets = code.flow().successorsOf(state.index());
    int decided = Branch.armOf(branch, operands);
    Feasibility byValues = ValueInterpreter.feasibilityOf(operands).and(limitAt(state));
    for (int arm = 0; arm < targets.size(); arm++) {
      int target = targets.get(arm);
      if (decided == Branch.UNDECIDED || decided == arm) {
        Step step = new Step(Step.Kind.BRANCHES, code, state.index(), Integer.toString(arm));
        states.link(
            state,
            states.nodeOf(learn(state, branch, arm == 1).pop(operands.size()), target),
            () ->
                decided != Branch.UNDECIDED
                    ? Feasibility.FREE
                    : byValues.and(arms.feasibilityOf(state.index(), target)),
            operands.get(0).isTracked() ? List.of() : List.of(step));
      }
    }
  }

  /**
   * A boolean variable that has been tested is known from then on, so no path contradicts itself.
   */
  private PathState learn(PathState state, AbstractInsnNode branch, boolean jumps) {
    int opcode = branch.getOpcode();
    if ((opcode == Opcodes.IFEQ || opcode == Opcodes.IFNE)
        && branch.getPrevious() instanceof VarInsnNode load
        && code.expressions().isBoolean(branch)) {
      return state.set(load.var, new Value.Constant(jumps == (opcode == Opcodes.IFNE) ? 1 : 0));
    }
    return state;
  }

  private void leave(PathState state, Value value) {
    Ending ending = state.end(Ending.Exit.RETURN, value.asResult());
    Step step = new Step(Step.Kind.RETURNS, code, state.index(), "");
    states.link(
        state,
        states.nodeOf(ending),
        () -> Feasibility.FREE,
        ending.leavesOwed() ? List.of(step) : List.of());
  }

  /**
   * What the callback itself throws is no fault of its caller's, so a completion throws nothing.
   */
  private void call(PathState state, Invocation call) {
    CallEffect effect = calls.of(call);
    PathState popped = state.pop(call.operands().size());
    if (call.name().equals("<init>")) {
      Value object =
          effect.routes().stream()
              .map(Route::ending)
              .filter(Ending::returns)
              .map(Ending::value)
              .findFirst()
              .orElse(Value.Instance.ANY);
      popped = popped.constructing(call.receiver(), object);
      effect = effect.returning(Value.Plain.NOTHING);
    }
    follow(state, popped, effect);
    if (effect.basis() == CallEffect.Basis.SIGNATURE) {
      unwinder.raiseDeclared(state, call);
    }
    if (effect.basis() != CallEffect.Basis.COMPLETION && call.receiver() != Value.Plain.CALLBACK) {
      unwinder.raiseUndeclared(state, call);
    }
  }

  /** A callee may rely on what its caller has tested, so such an argument is not free there. */
  private Invocation invocation(
      PathState state, int opcode, String owner, String name, String descriptor) {
    int count = Type.getArgumentCount(descriptor) + (opcode == Opcodes.INVOKESTATIC ? 0 : 1);
    List<Value> operands = new ArrayList<>(state.top(count));
    if (operands.stream().anyMatch(Value::isTracked)) {
      uses.set(state.index());
      int first = opcode == Opcodes.INVOKESTATIC ? 0 : 1;
      if (first == 1
          && (operands.get(0) instanceof Value.Unknown
              || operands.get(0) instanceof Value.Instance)) {
        operands.set(0, Value.Unknown.FREE); // Another thread can change an object's state.
      }
      for (int i = first; i < count; i++) {
        if (operands.get(i) instanceof Value.Unknown unknown
            && code.correlations().isConstrained(state.index(), count - 1 - i)) {
          operands.set(i, unknown.atMost(Feasibility.PLAUSIBLE));
        }
      }
    }
    return new Invocation(
        code,
        state.index(),
        context.contract(),
        opcode,
        owner,
        name,
        descriptor,
        operands,
        state.tally(),
        limitAt(state));
  }

  private Feasibility limitAt(PathState state) {
    return state.limit().and(context.limit());
  }

  /** Goes on from an instruction by each of its routes, with its operands popped. */
  private void follow(PathState state, PathState popped, CallEffect effect) {

    for (Route route : effect.routes()) {
      Ending ending = route.ending();
      if (ending.tally() != state.tally()) {
        analysis.noteSharing(state.skippedBy());
        onlyFails &= route.onlyFails() || code.flow().isInHandler(state.index());
        if (ending.tally() == Tally.COMPLETED) {
          completions.set(state.index());
        }
      }

      PathState after = popped.after(ending);
      if (ending.exit() == Ending.Exit.THROW && ending.value() instanceof Value.Instance thrown) {
        unwinder.raise(state, after, thrown.type(), route.feasibility(), route.steps());
      } else {
        PathGraph.Node next =
            ending.returns()
                ? states.nodeOf(after.push(ending.value()), state.index() + 1)
                : states.nodeOf(ending);
        states.link(state, next, route::feasibility, route.steps());
      }
    }
    for (Route fault : effect.faults()) {
      states.linkOptional(state, states.nodeOf(Ending.TWICE), fault::feasibility, fault.steps());
    }
  }
}
