package dev.onceback.internal.outcome;

import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.Expression;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Member;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.shape.Role;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Makes the descriptions that the planner would. */
final class Channels {
  private Channels() {}

  /** A callback's method named {@code done}, which is given nothing back. */
  static Channel channel(Role role, FailureSigns signs, List<Operand> values, Class<?>... types) {
    return new Channel(
        0,
        "done",
        MethodType.methodType(void.class, types).descriptorString(),
        role,
        Arrays.stream(types).map(Class::descriptorString).toList(),
        false,
        false,
        signs,
        values,
        Collections.nCopies(types.length, Channel.NOTHING),
        List.of());
  }

  static Operand at(int position, String... getters) {
    return new Operand(position, List.of(getters));
  }

  static Object[] given(Object... arguments) {
    return arguments;
  }

  static Member member(Class<?> type, String name) {
    return new Member(type.getName().replace('.', '/'), name, -1);
  }

  static Expression leaf(Expression.Form form, int number) {
    return new Expression(form, number, null, "", List.of());
  }

  static Expression call(String method, Expression... operands) {
    return new Expression(Expression.Form.METHOD, 0, null, method, List.of(operands));
  }
}
