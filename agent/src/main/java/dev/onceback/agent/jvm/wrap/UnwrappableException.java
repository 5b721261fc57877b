package dev.onceback.agent.jvm.wrap;

/**
 * A callback cannot be wrapped, or cannot be watched in place. The message follows the callback's
 * class name.
 */
public final class UnwrappableException extends Exception {
  private static final long serialVersionUID = 1L;

  public UnwrappableException(String reason) {
    super(reason, null, false, false);
  }
}
