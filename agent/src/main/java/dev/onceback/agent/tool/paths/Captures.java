package dev.onceback.agent.tool.paths;

import dev.onceback.agent.core.flow.CodeIndex;
import dev.onceback.agent.core.flow.MethodBody;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Says where a compiler puts what a carrier captures: in fields, or before a lambda's arguments.
 */
final class Captures {
  private Captures() {}

  /** The object that a constructor makes; null unless it is a local class that only captures. */
  static Value.@Nullable Anonymous objectOf(Invocation call, CodeIndex index) {
    MethodBody constructor = index.resolve(call.owner(), call.name(), call.descriptor());
    if (constructor == null || constructor.owner.outerClass == null) {
      return null;
    }
    Map<Integer, Value> bySlot = new HashMap<>();
    for (int i = 1; i < call.operands().size(); i++) {
      bySlot.put(constructor.slotOfOperand(i), call.operands().get(i));
    }
    Map<String, Value> fields = new HashMap<>();
    for (AbstractInsnNode instruction : constructor.node.instructions) {
      if (instruction instanceof VarInsnNode load && bySlot.containsKey(load.var)) {
        Value value = Objects.requireNonNull(bySlot.get(load.var));
        if (load.getNext() instanceof FieldInsnNode field && field.name.contains("$")) {
          fields.put(field.name, value);
        } else if (value.isTracked()) {
          return null;
        }
      } else if (mayUseCaptures(instruction, call.owner())) {
        return null;
      }
    }
    return new Value.Anonymous(call.owner(), fields);
  }

  /** A field's initialiser can reach what is captured, by a lambda, a nested class or a call. */
  private static boolean mayUseCaptures(AbstractInsnNode instruction, String type) {
    return instruction.getOpcode() == Opcodes.INVOKEDYNAMIC
        || (instruction.getOpcode() == Opcodes.GETFIELD
            && ((FieldInsnNode) instruction).owner.equals(type))
        || (instruction instanceof MethodInsnNode call && call.owner.startsWith(type));
  }

  /** The call that a lambda makes; null if it is a constructor's. Null arguments stand for any. */
  static @Nullable Invocation bodyOf(
      Invocation call, Value.Lambda lambda, @Nullable List<Value> arguments) {
    Handle target = lambda.target();
    List<Type> types = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    int opcode =
        switch (target.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
          case Opcodes.H_INVOKESPECIAL -> Opcodes.INVOKESPECIAL;
          default -> Opcodes.INVOKEVIRTUAL;
        };
    if (opcode != Opcodes.INVOKESTATIC) {
      types.add(0, Type.getObjectType(target.getOwner()));
    }
    List<Value> operands = new ArrayList<>(lambda.captured());
    List<Type> rest = types.subList(operands.size(), types.size());
    if (target.getTag() == Opcodes.H_NEWINVOKESPECIAL
        || (arguments != null && arguments.size() != rest.size())) {
      return null;
    }
    for (int i = 0; i < rest.size(); i++) {
      Type type = rest.get(i);
      boolean mayBeUnboxed = type.getSort() < Type.ARRAY;
      operands.add(
          arguments == null
              ? Value.unknown(type, Feasibility.FREE)
              : mayBeUnboxed && !(arguments.get(i) instanceof Value.Constant)
                  ? Value.unknown(type, arguments.get(i).feasibilityOfParts())
                  : arguments.get(i));
    }
    return call.leadingTo(opcode, target.getOwner(), target.getName(), target.getDesc(), operands);
  }
}
