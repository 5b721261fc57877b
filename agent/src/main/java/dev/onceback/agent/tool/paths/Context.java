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
 * @param settled the topics that its caller has tested; see {@link Correlations}
 */
record Context(
    Declaration method, Contract contract, List<Value> operands, Tally tally, Set<String> settled) {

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
    return new Context(method, parameter.contract(), operands, Tally.OWED, Set.of());
  }
}
