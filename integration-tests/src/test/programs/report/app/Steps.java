package app;

import acme.Store;
import java.io.IOException;
import java.util.List;

/** Takes the steps that its arguments name. */
public final class Steps {
  private static final Store STORE = new Store();

  private Steps() {}

  public static void main(String[] steps) throws IOException {
    for (String step : steps) {
      take(step);
    }
  }

  private static void take(String step) throws IOException {
    switch (step) {
      case "get" -> get(1);
      case "getMany" -> get(1000);
      case "getForever" -> get(Long.MAX_VALUE);
      case "removeFromDeep" -> removeFrom(50);
      case "getInHook" -> Runtime.getRuntime().addShutdownHook(new Thread(Steps::getInHook));
      case "pause" -> System.in.read(new byte[8]);
      case "exit" -> System.exit(7);
      default -> System.out.println(step);
    }
  }

  static void get(long times) {
    for (long i = 0; i < times; i++) {
      STORE.get("secret key", (value, error) -> {});
    }
  }

  private static void removeFrom(int depth) {
    if (depth == 0) {
      STORE.remove("secret key", (value, error) -> {});
    } else {
      removeFrom(depth - 1);
    }
  }

  /** Waits until the agent's own hook has ended, so that only later writes can show this. */
  private static void getInHook() {
    try {
      System.out.println("in hook");
      System.in.read(new byte[8]);
      for (Thread thread : List.copyOf(Thread.getAllStackTraces().keySet())) {
        if (thread.getName().startsWith("onceback-exit")) {
          thread.join();
        }
      }
      get(2);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
