package dev.onceback.agent.tool.paths;

import java.util.List;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * A call that some path makes.
 *
 * @param code the method that makes it, at the instruction {@code index}
 * @param operands the receiver, if there is one, and then the arguments
 * @param tally what the path had done before it
 * @param limit the most that can be said for any test in the callee
 */
record Invocation(
    MethodCode code,
    int index,
    Contract contract,
    int opcode,
    String owner,
    String name,
    String descriptor,
    List<Value> operands,
    Tally tally,
    Feasibility limit) {

  /** A call that this one leads to, and that is told as if it were made in the same place. */
  Invocation leadingTo(int newOpcode, String type, String method, String desc, List<Value> values) {
    return new Invocation(
        code, index, contract, newOpcode, type, method, desc, values, tally, limit);
  }

  /** The same call, as it would be with a new callback among these operands. */
  Invocation standingFor(Contract other, List<Value> values) {
    return new Invocation(
        code, index, other, opcode, owner, name, descriptor, values, Tally.OWED, Feasibility.FREE);
  }

  Invocation after(Tally other) {
    return new Invocation(
        code, index, contract, opcode, owner, name, descriptor, operands, other, limit);
  }

  Value receiver() {
    return opcode == Opcodes.INVOKESTATIC ? Value.Plain.NOTHING : operands.get(0);
  }

  List<Value> arguments() {
    return opcode == Opcodes.INVOKESTATIC ? operands : operands.subList(1, operands.size());
  }

  /** The positions of the arguments that are the callback, or carry it. */
  List<Integer> trackedPositions() {
    List<Value> arguments = arguments();
    return IntStream.range(0, arguments.size())
        .filter(position -> arguments.get(position).isTracked())
        .boxed()
        .toList();
  }

  AbstractInsnNode instruction() {
    return code.instruction(index);
  }

  boolean discardsResult() {
    return returnType().getSize() == 0 || instruction().getNext().getOpcode() == Opcodes.POP;
  }

  /** Every logging library names its type so. */
  boolean isLogging() {
    return owner.endsWith("Logger") || owner.endsWith("/Log");
  }

  Type returnType() {
    return Type.getReturnType(descriptor);
  }

  /** What a call that has had the callback returns may tell what became of it. */
  Value result() {
    return Value.unknown(returnType(), Feasibility.DOUBTFUL);
  }

  Step step(Step.Kind kind) {
    return new Step(kind, code, index, Expressions.simpleName(owner) + "." + name);
  }

  /** It returns, and has done nothing with the callback. */
  Route ignores(Value result) {
    return Route.to(Ending.returning(result, tally));
  }

  /** Anything may have become of the callback. */
  Route escapes() {
    return Route.to(Ending.returning(result(), tally.handedOff()));
  }

  /** It keeps the callback for later, which is too late if that has been completed. */
  Route stores() {
    return tally == Tally.COMPLETED ? Route.to(Ending.TWICE, step(Step.Kind.STORES)) : escapes();
  }

  Route forwards() {
    return spends(Tally.FORWARDED, Step.Kind.FORWARDS);
  }

  Route completes() {
    return spends(Tally.COMPLETED, Step.Kind.COMPLETES)
        .onlyFailing(contract.failures().contains(name + descriptor));
  }

  private Route spends(Tally after, Step.Kind kind) {
    return Route.to(tally.isSpent() ? Ending.TWICE : Ending.returning(result(), after), step(kind));
  }
}
