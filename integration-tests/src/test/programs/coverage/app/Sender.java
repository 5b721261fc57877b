package app;

import acme.Queue;
import java.io.IOException;
import java.util.List;

/** Takes the steps that its arguments name. */
public final class Sender {
  private static final Queue QUEUE = new Queue();

  private Sender() {}

  public static void main(String[] steps) throws IOException {
    for (String step : steps) {
      switch (step) {
        case "send" -> send();
        case "sendElsewhere" -> QUEUE.send("message", (value, error) -> {});
        case "flush" -> QUEUE.flush(1);
        case "flushTwice" -> QUEUE.flush(2);
        case "drainInHook" -> Runtime.getRuntime().addShutdownHook(new Thread(Sender::drain));
        case "pause" -> System.in.read(new byte[8]);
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
      for (Thread thread : List.copyOf(Thread.getAllStackTraces().keySet())) {
        if (thread.getName().startsWith("onceback-exit")) {
          thread.join();
        }
      }
      send();
      QUEUE.flush(1);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
