package app;

import java.util.List;

/** The agent's tick threads, as an application sees them. */
final class TickThreads {
  private TickThreads() {}

  static boolean isCurrent() {
    return is(Thread.currentThread());
  }

  static List<Thread> alive() {
    return Thread.getAllStackTraces().keySet().stream().filter(TickThreads::is).toList();
  }

  private static boolean is(Thread thread) {
    return thread.getName().startsWith("onceback-tick-");
  }
}
