package dev.onceback.benchmarks;

import benchmarks.programs.PendingCalls;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The heap that the agent keeps, by itself and for each pending call, after full collections. */
record HeapTable(Launcher launcher) {
  private record Usage(long idle, double perCall) {}

  void print() {
    long withoutAgent = measure(List.of(), 1).idle();
    System.out.printf(
        "%nHeap%n%n| Options | Retained, KB | Bytes per pending call, at 100,000 | At 1,000,000 |%n|---|--:|--:|--:|%n");
    for (String options : List.of("trace=auto", "timeout=30m", "trace=all")) {
      List<String> agent = List.of(launcher.agent(Launcher.STORE + "," + options));
      Usage few = measure(agent, 100_000);
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %.0f | %.0f |%n",
          options,
          (few.idle() - withoutAgent) / 1024,
          few.perCall(),
          measure(agent, 1_000_000).perCall());
    }
  }

  private static Usage measure(List<String> agent, int calls) {
    List<String> flags =
        new ArrayList<>(
            List.of("-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:MarkSweepDeadRatio=0", "-Xmx2g"));
    flags.addAll(agent);
    String[] figures =
        Launcher.java(
                flags,
                Launcher.onClassPath("classes"),
                PendingCalls.class,
                String.valueOf(calls),
                agent.isEmpty() ? "Lambda" : "$$Onceback")
            .output()
            .split(" ", -1);
    return new Usage(Long.parseLong(figures[0]), Double.parseDouble(figures[1]) / calls);
  }
}
