package dev.onceback.it.manual;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Compares output with what the manual shows. There a line of {@code ...} stands for any lines,
 * those dots within a line stand for any text, and a measured time stands for any other.
 */
final class ShownOutput {
  private static final String LOG = "[onceback]";
  private static final Pattern TIME = Pattern.compile("\\d+\\.\\d m?s\\b");
  private static final Pattern OMISSION = Pattern.compile("(\\[onceback] +)?\\.\\.\\.");

  private ShownOutput() {}

  /** The log is another stream than the program's output, so only each one's own order counts. */
  static boolean matches(List<String> shown, String output) {
    List<String> lines = output.lines().toList();
    return partMatches(part(shown, true), part(lines, true))
        && partMatches(part(shown, false), part(lines, false));
  }

  private static Stream<String> part(List<String> lines, boolean log) {
    return lines.stream()
        .filter(line -> line.startsWith(LOG) == log)
        .map(line -> TIME.matcher(line).replaceAll("TIME"));
  }

  private static boolean partMatches(Stream<String> shown, Stream<String> lines) {
    return Pattern.matches(
        shown.map(ShownOutput::regex).collect(joining()),
        lines.map(line -> line + "\n").collect(joining()));
  }

  private static String regex(String line) {
    return OMISSION.matcher(line).matches()
        ? "(?:.*\n)*"
        : Stream.of(line.split("\\.\\.\\.", -1))
            .map(Pattern::quote)
            .collect(joining(".*", "", "\n"));
  }
}
