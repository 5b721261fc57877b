package dev.onceback.agent.jvm.guard;

/**
 * A library could tell a guard from this callback. The message follows the callback's class name.
 */
final class Unfaithful extends Exception {
  private static final long serialVersionUID = 1L;

  Unfaithful(String reason) {
    super(reason, null, false, false);
  }
}
