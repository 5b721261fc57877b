package dev.onceback.agent.tool.weave;

/** A guard or an overload cannot be woven. The message is the reason, as a clause. */
final class UnweavableException extends Exception {
  private static final long serialVersionUID = 1;

  UnweavableException(String reason) {
    super(reason, null, false, false);
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
