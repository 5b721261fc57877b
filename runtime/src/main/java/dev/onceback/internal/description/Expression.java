package dev.onceback.internal.description;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to make a value from a call, as in {@code com.acme.Receipt(arg0.topic, arg0.shard | -1)}.
 *
 * @param number that of a {@link Form#NUMBER}, or the position of an {@link Form#ARGUMENT}
 * @param member the class that is constructed, or the static field or method with its class
 * @param method the name in a {@link Form#METHOD}
 */
public record Expression(
    Form form, int number, @Nullable Member member, String method, List<Expression> operands) {

  /** What an expression is, and so what its operands are. */
  public enum Form {
    NUMBER,
    RECEIVER,
    ARGUMENT,
    ERROR,
    /** The error if it is a timeout, and otherwise null. */
    TIMEOUT,
    STATIC_FIELD,
    /** A constructor or static method, given the operands. */
    FACTORY,
    /** A method of the first operand, given the others. */
    METHOD,
    /** The first operand that is not null. */
    CHOICE
  }

  /** The operands of a choice, or else this alone. */
  public List<Expression> alternatives() {
    return form == Form.CHOICE ? operands : List.of(this);
  }

  /** Whether it needs the method's argument at this position. */
  public boolean reads(int position) {
    boolean reads = form == Form.ARGUMENT && number == position;
    for (int i = 0; !reads && i < operands.size(); i++) {
      reads = operands.get(i).reads(position);
    }
    return reads;
  }
}
