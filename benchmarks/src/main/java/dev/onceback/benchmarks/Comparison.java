package dev.onceback.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Cases that are measured in turn, round after round, so that a drift in the machine's speed
 * touches all alike. Each ratio is to the first case in the same round.
 *
 * @param repeats how many rounds this comparison runs for each one asked for
 */
record Comparison(String title, String unit, int repeats, List<Case> cases) {
  record Case(String name, Supplier<Sample> measure) {}

  /** The bytes are not a number where allocation was not measured. */
  record Sample(double time, double bytes) {}

  void run(int rounds) {
    List<List<Sample>> samples = new ArrayList<>();
    for (int round = 0; round < rounds * repeats; round++) {
      samples.add(cases.stream().map(each -> each.measure().get()).toList());
    }
    System.out.printf("%n%s%n%n| Case | %s | Ratio | Bytes |%n|---|--:|--:|--:|%n", title, unit);
    for (int i = 0; i < cases.size(); i++) {
      SummaryStatistics time = new SummaryStatistics();
      SummaryStatistics ratio = new SummaryStatistics();
      SummaryStatistics bytes = new SummaryStatistics();
      for (List<Sample> round : samples) {
        time.addValue(round.get(i).time());
        ratio.addValue(round.get(i).time() / round.get(0).time());
        bytes.addValue(round.get(i).bytes());
      }
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f ± %.1f | %.2f ± %.2f | %s |%n",
          cases.get(i).name(),
          time.getMean(),
          error(time),
          ratio.getMean(),
          error(ratio),
          Double.isNaN(bytes.getMean()) ? "" : Math.round(bytes.getMean()));
    }
  }

  private static double error(SummaryStatistics values) {
    double t = new TDistribution(values.getN() - 1.0).inverseCumulativeProbability(0.975);
    return t * values.getStandardDeviation() / Math.sqrt((double) values.getN());
  }
}
