package dev.onceback.internal.system;

/**
 * Numbers the internal packages as the agent sees them. An application's own runtime jar comes
 * before the agent's on the class path, so the agent checks that it is one it can work with.
 */
public final class Revision {
  /** Compiled into the agent. Raise it with any change to a class that the agent uses. */
  public static final int EXPECTED = 4;

  private Revision() {}

  /** The revision of the runtime that was in fact loaded. */
  public static int loaded() {
    return EXPECTED;
  }
}
