package dev.onceback.agent.tool.paths;

import java.util.regex.Pattern;
import org.objectweb.asm.Type;

/** What a method's first word suggests, for where its code does not say. */
final class Verbs {
  private static final Pattern WITHDRAWS =
      firstWord("remove|unregister|deregister|cancel|contains");
  private static final Pattern REGISTERS = firstWord("set|add|put|register|with|track|on");
  private static final Pattern RELEASES =
      Pattern.compile("(cancel|close|dispose|release|unsubscribe)\\(\\).*");
  private static final Pattern RUNS =
      firstWord("run|execute|submit|dispatch|schedule|post|enqueue");
  private static final Pattern REPEATS =
      Pattern.compile(".*(Fixed|Periodic|Repeat|Interval|Every).*");

  private Verbs() {}

  /**
   * Whether it takes a callback back, as {@code remove(callback)} may and {@code remove(key,
   * callback)} does not.
   */
  static boolean withdraws(Declaration method) {
    return WITHDRAWS.matcher(method.name()).matches()
        && (Type.getArgumentCount(method.descriptor()) == 1
            || method.name().matches(".*(Listener|Callback|Handler)"));
  }

  /** Whether it starts work, which will complete a callback that it keeps. */
  static boolean starts(Declaration method) {
    return !withdraws(method) && !REGISTERS.matcher(method.name()).matches();
  }

  /** Whether it runs a task no more than once. */
  static boolean runsOnce(Declaration method) {
    return RUNS.matcher(method.name()).matches() && !REPEATS.matcher(method.name()).matches();
  }

  /** Whether a type is a resource or a subscription, which is ended once too, but tells nothing. */
  static boolean onlyReleases(Contract contract) {
    return contract.terminals().stream().allMatch(RELEASES.asMatchPredicate());
  }

  private static Pattern firstWord(String words) {
    return Pattern.compile("(" + words + ")([A-Z].*)?");
  }
}
