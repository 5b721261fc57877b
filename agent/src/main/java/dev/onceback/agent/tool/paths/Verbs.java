package dev.onceback.agent.tool.paths;

import java.util.regex.Pattern;
/** What a method's first word suggests, for where its code does not say. */
final class Verbs {
  private static final Pattern WITHDRAWS = firstWord("remove|unregister|deregister|cancel|contains");
  private static final Pattern REGISTERS = firstWord("set|add|put|register|with|track|on");
  private static final Pattern RUNS = firstWord("run|execute|submit|dispatch|schedule|post|enqueue");
  private static final Pattern REPEATS = Pattern.compile(".*(Fixed|Periodic|Repeat|Interval|Every).*");

  private Verbs() {}

  /** Whether it takes a callback back, or asks after it. */
  static boolean withdraws(String method) {
    return WITHDRAWS.matcher(method).matches();
  }

  /** Whether it starts work, which will complete a callback that it keeps. */
  static boolean starts(String method) {
    return !withdraws(method) && !REGISTERS.matcher(method).matches();
  }

  /** Whether it runs a task no more than once. */
  static boolean runsOnce(String method) {
    return RUNS.matcher(method).matches() && !REPEATS.matcher(method).matches();
  }

  private static Pattern firstWord(String words) {
    return Pattern.compile("(" + words + ")([A-Z].*)?");
  }
}
