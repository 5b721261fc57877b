package dev.onceback.benchmarks.calls;

/** Stops a benchmark that is not measuring what it claims to. */
final class Check {
  private Check() {}

  static void deliveries(long expected, long actual) {
    that(expected == actual, "two completions delivered " + actual + ", not " + expected);
  }

  static void that(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }
}
