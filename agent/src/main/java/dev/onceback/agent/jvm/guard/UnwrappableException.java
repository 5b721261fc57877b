package dev.onceback.agent.jvm.guard;

/**
 * A library could tell a wrapper from this callback. The message follows the callback's class name.
 */
final class UnwrappableException extends Exception {
  private static final long serialVersionUID = 1L;

  UnwrappableException(String reason) {
    super(reason, null, false, false);
  }
}
