package dev.onceback.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Takes the agent's jar, the groups to run (joined by commas, or "all"), the number of rounds, and
 * another agent's jar to compare start-up with (or "none").
 */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws IOException {
    Launcher launcher = new Launcher(Path.of(args[0]));
    int rounds = Integer.parseInt(args[2]);
    Map<String, Comparison> groups = new LinkedHashMap<>();
    groups.putAll(new CallComparisons(launcher).all());
    groups.putAll(new StartUpComparisons(launcher).all());
    groups.putAll(new WidePatternComparisons(launcher).all());
    if (!args[3].equals("none")) {
      groups.putAll(new StartUpComparisons(launcher).beside(new Launcher(Path.of(args[3]))));
    }
    List<String> known = Stream.concat(groups.keySet().stream(), Stream.of("heap")).toList();
    List<String> wanted = args[1].equals("all") ? known : List.of(args[1].split(",", -1));
    if (!known.containsAll(wanted) || rounds < 2) {
      throw new IllegalArgumentException(
          "The groups are " + known + ", and an error needs at least two rounds.");
    }
    System.out.printf(
        "%s %s, %d cores. Errors are 95%% confidence intervals over the rounds.%n",
        System.getProperty("java.vm.name"),
        Runtime.version(),
        Runtime.getRuntime().availableProcessors());
    for (String group : wanted) {
      Comparison comparison = groups.get(group);
      if (comparison != null) {
        comparison.run(rounds);
      } else {
        new HeapTable(launcher).print();
      }
    }
  }
}
