package benchmarks.programs;

import java.lang.instrument.Instrumentation;

/** What any agent costs, before it does anything. */
public final class EmptyAgent {
  private EmptyAgent() {}

  public static void premain(String arguments, Instrumentation instrumentation) {}
}
