package dev.onceback.agent.core.match;

import dev.onceback.internal.description.Cancel;
import java.util.List;
import java.util.StringJoiner;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * A method that returns a future where its original takes a callback.
 *
 * @param kept the positions of the original's parameters that it has too
 * @param parameters their types
 * @param result what it returns, with the type of the value
 * @param factory what turns the {@code CompletableFuture} into the result: a static method or a
 *     constructor that takes it, or the constructor of a subclass that takes nothing; null if it
 *     already is the result
 */
public record Overload(
    String name,
    int modifiers,
    List<Integer> kept,
    List<Generic> parameters,
    Generic result,
    Cancel cancel,
    MethodDescription.@Nullable InDefinedShape factory) {

  public String descriptor() {
    return parameterDescriptors() + result.asErasure().getDescriptor();
  }

  public boolean isVarArgs() {
    return (modifiers & Opcodes.ACC_VARARGS) != 0;
  }

  /** Equal for overloads that cannot share a class. */
  String identity() {
    return name + parameterDescriptors();
  }

  private String parameterDescriptors() {
    StringJoiner text = new StringJoiner("", "(", ")");
    for (Generic parameter : parameters) {
      text.add(parameter.asErasure().getDescriptor());
    }
    return text.toString();
  }
}
