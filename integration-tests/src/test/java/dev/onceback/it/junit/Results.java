package dev.onceback.it.junit;

import dev.onceback.it.harness.Run;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What one JUnit run in a forked JVM made of each test and container, by display name. */
record Results(Map<String, Result> byName) {
  private static final Pattern HEADLINE =
      Pattern.compile("(?m)^[a-z-]+(?=: acme\\.Store#)|^Expected the finding");

  record Result(String status, String message) {}

  static Results of(Run jvm, int run) {
    Map<String, Result> byName = new TreeMap<>();
    for (String line : jvm.succeeded().out()) {
      String[] fields = line.split("\t", 4);
      if (fields[0].equals(String.valueOf(run))) {
        byName.put(fields[1], new Result(fields[2], fields[3].replace('\f', '\n')));
      }
    }
    return new Results(byName);
  }

  /** A line like {@code twice: called-twice} for each failure. */
  List<String> failures() {
    return with("FAILED").stream().map(name -> name + ": " + headlines(message(name))).toList();
  }

  List<String> passed() {
    return with("SUCCESSFUL");
  }

  String message(String name) {
    return byName.get(name).message();
  }

  private List<String> with(String status) {
    return byName.keySet().stream()
        .filter(name -> byName.get(name).status().equals(status))
        .toList();
  }

  private static String headlines(String message) {
    String found =
        HEADLINE
            .matcher(message)
            .results()
            .map(match -> match.group())
            .sorted()
            .collect(Collectors.joining(", "));
    return found.isEmpty() ? message : found;
  }
}
