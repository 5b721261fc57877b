package app;

import acme.Queue;
import java.io.IOException;

/** Takes the steps that its arguments name. */
public final class Sender {
  private static final Queue QUEUE = new Queue();

  private Sender() {}

  public static void main(String[] steps) throws IOException, InterruptedException {
    for (String step : steps) {
      switch (step) {
        case "send" -> send();
        case "sendElsewhere" -> QUEUE.send("message", (value, error) -> {});
        case "flush" -> QUEUE.flush(1);
        case "flushTwice" -> QUEUE.flush(2);
        case "drainInHook" -> Runtime.getRuntime().addShutdownHook(new Thread(Sender::drain));
        case "pause" -> System.in.read(new byte[8]);
        case "awaitNoWriter" -> join("onceback-report");
        case "exit" -> System.exit(0);
        default -> System.out.println(step);
      }
    }
  }

  private static void send() {
    QUEUE.send("message", (value, error) -> {});
  }

  /** Outlasts the agent's own hook, as a server's graceful shutdown does. */
  private static void drain() {
    try {
      System.out.println("in hook");
      System.in.read(new byte[8]);
      join("onceback-exit");
      send();
      QUEUE.flush(1);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void join(String name) throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith(name)) {
        thread.join();
      }
    }
  }
}
