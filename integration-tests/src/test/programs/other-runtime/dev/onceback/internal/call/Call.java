package dev.onceback.internal.call;

/** Has none of the members that the agent needs. */
public final class Call {
  private Call() {}
}
