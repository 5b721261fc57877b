package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Cancel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A method that returns a future where its original takes a callback.
 *
 * @param kept the positions of the original's parameters that it has too
 * @param result what it returns, with the type of the value
 * @param factory what turns the {@code CompletableFuture} into the result; null if it already is
 *     one
 */
public record Overload(
    String name,
    String descriptor,
    String signature,
    int access,
    List<Integer> kept,
    JavaType.Named result,
    Cancel cancel,
    @Nullable Factory factory) {

  /**
   * A static method or a constructor that takes a {@code CompletableFuture}, or the constructor of
   * a subclass of it that takes nothing.
   */
  public record Factory(String owner, boolean onInterface, String name, String descriptor) {}

  /** Equal for overloads that cannot share a class. */
  String identity() {
    return name + descriptor.substring(0, descriptor.indexOf(')'));
  }
}
