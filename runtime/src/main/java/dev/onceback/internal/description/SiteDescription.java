package dev.onceback.internal.description;

import dev.onceback.internal.call.Trial;
import java.util.List;

/**
 * All that the runtime needs to know of one guarded method.
 *
 * @param method its name in findings
 * @param certain whether a user or a preset has named or described it
 * @param cancel how its overload's future cancels a call
 * @param library the patterns of {@code library}; none for a rule that guards every call
 * @param trusted the classes of callback to pass on, with no guard and no finding
 */
public record SiteDescription(
    String method,
    Shape shape,
    Handling handling,
    Conventions conventions,
    Guarantees guarantees,
    Trial trial,
    boolean certain,
    Cancel cancel,
    List<ClassPattern> library,
    List<ClassPattern> trusted) {

  /**
   * Whether a call must be given more of the method's arguments than one callback. The mode plays
   * no part, since it can be switched.
   */
  public boolean needsArguments() {
    return shape.slots().size() > 1
        || guarantees.throwsToCallback()
        || (guarantees.timeoutNanos() > 0
            && (shape.failsWithArguments() || conventions.failValue() != null));
  }

  /** The binary name of the class that declares the method. */
  public String owner() {
    return method.substring(0, method.indexOf('#'));
  }
}
