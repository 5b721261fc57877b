package host;

import java.io.IOException;

/** Waits for a line. Its last class has no method, so an attach first plans it by itself. */
public final class Idle {
  private Idle() {}

  static final class Empty {}

  public static void main(String[] args) throws IOException {
    Object unused = new Empty();
    System.out.println("idle");
    System.out.println(System.in.read() == '\n' ? "alive" : "no input");
  }
}
