package dev.onceback.it.manual;

import dev.onceback.it.harness.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A Markdown file of the manual. */
record Page(Path file, String text) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\R(.*?)^```$");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

  /** A command of a {@code console} block, and the output that is shown under it. */
  record Step(String command, List<String> shown) {}

  static Page of(String name) throws IOException {
    return of(Build.ROOT.resolve(name));
  }

  static Page of(Path file) throws IOException {
    return new Page(file, Files.readString(file));
  }

  /** The language of each fenced block. */
  List<String> languages() {
    return BLOCK.matcher(text).results().map(block -> block.group(1)).toList();
  }

  List<String> linesIn(String language) {
    return BLOCK
        .matcher(text)
        .results()
        .filter(block -> block.group(1).equals(language))
        .flatMap(block -> block.group(2).lines())
        .toList();
  }

  List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    for (String line : linesIn("console")) {
      if (line.startsWith("$ ")) {
        steps.add(new Step(line.substring(2), new ArrayList<>()));
      } else {
        steps.get(steps.size() - 1).shown().add(line);
      }
    }
    return steps;
  }

  List<String> links() {
    return LINK.matcher(prose()).results().map(link -> link.group(1)).toList();
  }

  /** The headings, as GitHub names them in links. */
  List<String> anchors() {
    return HEADING
        .matcher(prose())
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private String prose() {
    return BLOCK.matcher(text).replaceAll("");
  }
}
