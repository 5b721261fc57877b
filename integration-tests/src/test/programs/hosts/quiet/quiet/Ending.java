package quiet;

import acme.Checkup;
import acme.Desk;
import acme.Probe;

/** Ends in the given way, with calls still pending. */
public final class Ending {
  private static final Desk DESK = new Desk();

  private Ending() {}

  public static void main(String[] arguments) {
    DESK.hold((error, value) -> System.out.println("timed out"));
    Probe.call(DESK, "hold");
    System.out.println(new Checkup().get());
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("own hook")));
    switch (arguments[0]) {
      case "exit" -> System.exit(7);
      case "throw" -> throw new IllegalStateException("the application's own");
      default -> {}
    }
  }
}
