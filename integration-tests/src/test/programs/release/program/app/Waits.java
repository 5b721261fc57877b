package app;

import acme.Faulty;
import java.io.IOException;

/** Leaves two calls pending until its input ends. */
public final class Waits {
  private Waits() {}

  public static void main(String[] args) throws IOException {
    Faulty[] libraries = {new Faulty(), new Faulty()};
    for (Faulty library : libraries) {
      library.hold((error, value) -> {});
    }
    System.out.println("waiting");
    System.in.readAllBytes();
    for (Faulty library : libraries) {
      library.finish();
    }
  }
}
