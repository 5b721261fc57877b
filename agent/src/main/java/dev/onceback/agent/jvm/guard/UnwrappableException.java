package dev.onceback.agent.jvm.guard;

/**
 * A callback cannot be wrapped, or cannot be watched in place. The message follows the callback's
 * class name.
 */
final class UnwrappableException extends Exception {
  private static final long serialVersionUID = 1L;

  UnwrappableException(String reason) {
    super(reason, null, false, false);
  }
}
