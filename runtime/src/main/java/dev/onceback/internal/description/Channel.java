package dev.onceback.internal.description;

import dev.onceback.internal.shape.Role;
import java.util.List;

/**
 * A method of the callback that matters to the outcome.
 *
 * @param slot which of the shape's callbacks has it
 * @param parameters the descriptors of its parameters, with the callback's type arguments filled in
 * @param returnsValue whether the library waits for what it returns
 * @param signs how its arguments show a failure
 * @param values where a success's values are
 * @param echoes for each parameter, the method's argument that the library passes back in it, or
 *     {@link #RECEIVER} or {@link #NOTHING}
 * @param closeable the positions of the values that might have to be closed
 */
public record Channel(
    int slot,
    String name,
    String descriptor,
    Role role,
    List<String> parameters,
    boolean varargs,
    boolean returnsValue,
    FailureSigns signs,
    List<Operand> values,
    List<Integer> echoes,
    List<Integer> closeable) {

  public static final int RECEIVER = -1;
  public static final int NOTHING = -2;
}
