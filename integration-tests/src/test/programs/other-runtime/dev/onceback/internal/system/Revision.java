package dev.onceback.internal.system;

/** Claims whichever revision the test asks for. */
public final class Revision {
  private Revision() {}

  public static int loaded() {
    return Integer.getInteger("revision");
  }
}
