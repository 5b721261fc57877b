package dev.onceback.internal.outcome;

import dev.onceback.internal.description.Expression;
import dev.onceback.internal.description.Member;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Works out a rule's expressions for one call. Whatever is made from a null is null. */
final class ExpressionEvaluator {
  private final @Nullable Throwable error;
  private final @Nullable Object receiver;
  private final @Nullable Object[] arguments;

  /** A class whose loader sees the library. */
  private final Class<?> neighbour;

  ExpressionEvaluator(
      @Nullable Throwable error,
      @Nullable Object receiver,
      @Nullable Object[] arguments,
      Class<?> neighbour) {
    this.error = error;
    this.receiver = receiver;
    this.arguments = arguments;
    this.neighbour = neighbour;
  }

  @Nullable Object valueOf(Expression expression) throws ReflectiveOperationException {
    int number = expression.number();
    return switch (expression.form()) {
      case NUMBER -> number;
      case RECEIVER -> receiver;
      case ARGUMENT -> number < arguments.length ? arguments[number] : null;
      case ERROR -> error;
      case TIMEOUT -> error instanceof TimeoutException ? error : null;
      case CHOICE -> firstOf(expression.operands());
      case STATIC_FIELD -> read(Objects.requireNonNull(expression.member()));
      case FACTORY, METHOD -> call(expression);
    };
  }

  private @Nullable Object firstOf(List<Expression> alternatives)
      throws ReflectiveOperationException {
    Object value = null;
    for (int i = 0; value == null && i < alternatives.size(); i++) {
      value = valueOf(alternatives.get(i));
    }
    return value;
  }

  private @Nullable Object read(Member field) throws ReflectiveOperationException {
    String name = Objects.requireNonNull(field.method());
    return Reflection.load(field, neighbour).getField(name).get(null);
  }

  private @Nullable Object call(Expression expression) throws ReflectiveOperationException {
    Object[] operands = new Object[expression.operands().size()];
    for (int i = 0; i < operands.length; i++) {
      Object operand = valueOf(expression.operands().get(i));
      if (operand == null) {
        return null;
      }
      operands[i] = operand;
    }
    Member factory = expression.member();
    if (factory != null) {
      Class<?> type = Reflection.load(factory, neighbour);
      return Makers.call(Makers.named(type, factory.method(), true), null, operands);
    }
    Object target = operands[0];
    Object[] rest = Arrays.copyOfRange(operands, 1, operands.length);
    return rest.length == 0
        ? Reflection.get(target, expression.method())
        : Makers.call(Makers.named(target.getClass(), expression.method(), false), target, rest);
  }
}
