package dev.onceback.agent.tool.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Where a path has got to, and all that it remembers. Paths that reach equal states are joined.
 *
 * @param skippedBy as in {@link Ending}
 */
record PathState(
    int index, List<Value> locals, List<Value> stack, Tally tally, List<Declaration> skippedBy) {

  /** The operands on top of the stack, the deepest first. */
  List<Value> top(int count) {
    return stack.subList(stack.size() - count, stack.size());
  }

  PathState pop(int count) {
    return withStack(stack.subList(0, stack.size() - count));
  }

  PathState push(Value value) {
    return value == Value.Plain.NOTHING
        ? this
        : withStack(Stream.concat(stack.stream(), Stream.of(value)).toList());
  }

  PathState set(int variable, Value value) {
    List<Value> changed = new ArrayList<>(locals);
    changed.set(variable, value);
    return new PathState(index, changed, stack, tally, skippedBy);
  }

  PathState withStack(List<Value> values) {
    return new PathState(index, locals, values, tally, skippedBy);
  }

  /** The state once a call has ended. */
  PathState after(Ending call) {
    return new PathState(
        index, locals, stack, call.tally(), call.alsoSkippedBy(skippedBy).skippedBy());
  }

  /** The state once a constructor has made an object of every copy of its receiver. */
  PathState constructing(Value receiver, Value object) {
    UnaryOperator<Value> swap =
        each -> each instanceof Value.Unconstructed && each.equals(receiver) ? object : each;
    return new PathState(
        index,
        locals.stream().map(swap).toList(),
        stack.stream().map(swap).toList(),
        tally,
        skippedBy);
  }

  /** Moves to an instruction, and forgets what cannot matter from there on. */
  PathState at(int next, Liveness liveness) {
    List<Value> kept =
        IntStream.range(0, locals.size())
            .mapToObj(variable -> liveness.blur(locals.get(variable), variable, next))
            .toList();
    return new PathState(next, kept, stack, tally, skippedBy);
  }

  /** Runs an instruction that only moves or computes values. */
  PathState execute(AbstractInsnNode instruction, int maxStack) throws AnalyzerException {
    Frame<Value> frame = new Frame<>(locals.size(), maxStack);
    for (int variable = 0; variable < locals.size(); variable++) {
      frame.setLocal(variable, locals.get(variable));
    }
    stack.forEach(frame::push);
    frame.execute(instruction, ValueInterpreter.INSTANCE);
    return new PathState(
        index,
        IntStream.range(0, frame.getLocals()).mapToObj(frame::getLocal).toList(),
        IntStream.range(0, frame.getStackSize()).mapToObj(frame::getStack).toList(),
        tally,
        skippedBy);
  }

  Ending end(Ending.Exit exit, Value value) {
    return new Ending(exit, value, tally, skippedBy);
  }

  /**
   * The most that can be said for any test from here on. Correct code that has completed the
   * callback, or let a helper pass on it, has some way of knowing that, which may not be visible.
   */
  Feasibility limit() {
    if (tally.isSpent()) {
      return Feasibility.DOUBTFUL;
    }
    return skippedBy.isEmpty() ? Feasibility.FREE : Feasibility.PLAUSIBLE;
  }
}
