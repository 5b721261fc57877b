package dev.onceback.agent.core.match;

import java.util.List;
import net.bytebuddy.description.method.MethodDescription;

/**
 * What the rules make of one class.
 *
 * @param passedOver methods that take something like a callback, but were not taken
 * @param warnings what the user should be told, each once however many classes it concerns
 */
public record Plan(
    ClassFile file,
    List<CallbackMethod> methods,
    List<PassedOver> passedOver,
    List<String> warnings) {

  /** A method that was not taken, and why. */
  public record PassedOver(MethodDescription method, String reason) {}

  public boolean hasOverloads() {
    for (CallbackMethod method : methods) {
      if (method.overload() != null) {
        return true;
      }
    }
    return false;
  }
}
