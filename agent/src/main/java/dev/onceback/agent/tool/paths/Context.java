package dev.onceback.agent.tool.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A method, and all that is known as it starts. Each is explored once.
 *
 * @param operands its receiver, if it has one, and then its arguments
 * @param limit the most that can be said for any of its tests
 * @param settled the topics that its caller has tested; see {@link Correlations}
 */
record Context(
    Declaration method,
    Contract contract,
    List<Value> operands,
    Tally tally,
    Feasibility limit,
    Set<String> settled) {

  /** Whether the method has the callback itself, and is not just running somebody's task. */
  boolean seesCallback() {
    return operands.stream()
        .anyMatch(operand ->
            operand == Value.Plain.CALLBACK
                || (operand instanceof Value.Anonymous self
                    && self.type().equals(method.owner())
                    && self.seesCallback()));
  }

  /** A method that is called from anywhere. */
  static Context of(CallbackParameter parameter) {
    Declaration method = parameter.method();
    List<Value> operands = new ArrayList<>();
    for (Type type : Type.getArgumentTypes(method.descriptor())) {
      operands.add(
          parameter.positions().contains(operands.size())
              ? Value.Plain.CALLBACK
              : Value.unknown(type, Feasibility.FREE));
    }
    if (!method.is(Opcodes.ACC_STATIC)) {
      operands.add(0, Value.Unknown.FREE);
    }
    return new Context(
        method, parameter.contract(), operands, Tally.OWED, Feasibility.FREE, Set.of());
  }
}
