package dev.onceback.agent.core.match;

import java.util.List;
import net.bytebuddy.description.method.MethodDescription;

/**
 * What the rules make of one class.
 *
 * @param inheritedBodies methods of a superclass that no rule chooses, with which it implements a
 *     chosen interface
 * @param passedOver methods that take something like a callback, but were not taken
 * @param withdrawals its methods that take back a callback which is watched in place
 * @param refusals a sentence for each key of a rule that fits none of the methods that it names
 * @param warnings what the user should be told, each once however many classes it concerns
 */
public record Plan(
    ClassFile file,
    List<CallbackMethod> methods,
    List<CallbackMethod> inheritedBodies,
    List<PassedOver> passedOver,
    List<Withdrawal> withdrawals,
    List<String> refusals,
    List<String> warnings) {

  /** How likely it is that a method which was passed over takes a completion, the least first. */
  public enum Promise {
    /** It reads as something else, such as a listener, a task or a function. */
    NONE,
    SLIGHT,
    /** Its callback is of the library's own type, and brings a value. */
    FAIR,
    /** Its callback has a completion's shape. */
    GOOD
  }

  /**
   * A method that was not taken, and why.
   *
   * @param option one that answers the reason, like {@code include=com.acme.Store#each}; or empty
   * @param unproven the binary name of its callback's type, if no clue spoke against it; or empty
   */
  public record PassedOver(
      MethodDescription method, String reason, String option, Promise promise, String unproven) {
    PassedOver(MethodDescription method, String reason) {
      this(method, reason, "", Promise.NONE, "");
    }
  }

  /**
   * A method that takes a callback back, and the position of that parameter.
   *
   * @param certain false if only its name says so
   */
  public record Withdrawal(
      MethodDescription.InDefinedShape method, int position, boolean certain) {}

  /** Whether it has any code to guard, its own or inherited. */
  public boolean hasBodies() {
    for (CallbackMethod method : methods) {
      if (method.hasBody()) {
        return true;
      }
    }
    return !inheritedBodies.isEmpty();
  }

  public boolean hasOverloads() {
    for (CallbackMethod method : methods) {
      if (method.overload() != null) {
        return true;
      }
    }
    return false;
  }
}
