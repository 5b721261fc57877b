package dev.onceback.agent.tool.report;

import dev.onceback.agent.core.report.PatternResults;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The user's patterns across JVMs. Each loads its own classes, so use in any one is enough. */
final class MergedPatterns {
  private final Map<String, String> hints = new HashMap<>();
  private final Set<String> used = new HashSet<>();

  // A report that lists only its unused patterns is taken to have used any other.
  private final Map<String, Integer> unusedInPartialReports = new HashMap<>();
  private int partialReports;

  void add(PatternResults results) {
    results.unused().forEach((pattern, hint) -> hints.merge(pattern, hint, MergedPatterns::fuller));
    if (results.used() != null) {
      used.addAll(results.used());
    } else {
      partialReports++;
      results
          .unused()
          .keySet()
          .forEach(each -> unusedInPartialReports.merge(each, 1, Integer::sum));
    }
  }

  /** Each pattern that no JVM used, with sentences that say so and why. */
  SortedMap<String, String> unused() {
    SortedMap<String, String> unused = new TreeMap<>();
    hints.forEach((pattern, hint) -> {
      if (!used.contains(pattern)
          && unusedInPartialReports.getOrDefault(pattern, 0) == partialReports) {
        unused.put(pattern, hint.isEmpty() ? pattern + " guarded nothing." : hint);
      }
    });
    return unused;
  }

  /** Only a JVM that loaded the package that was meant can suggest it. */
  private static String fuller(String a, String b) {
    return b.length() > a.length() ? b : a;
  }
}
