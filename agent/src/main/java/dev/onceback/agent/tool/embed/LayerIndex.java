package dev.onceback.agent.tool.embed;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Spring Boot's list of image layers. Its tools refuse to extract a file that is in none. */
final class LayerIndex {
  /** The manifest attribute that gives the index's path. */
  static final String ATTRIBUTE = "Spring-Boot-Layers-Index";

  private static final String LOADER = "  - \"org/\"";
  private static final String AGENT = "  - \"dev/onceback/\"";

  private LayerIndex() {}

  /** Puts the agent beside Spring Boot's loader, which changes as seldom, or in the last layer. */
  static byte[] withAgent(byte[] index) {
    List<String> lines =
        new ArrayList<>(new String(index, StandardCharsets.UTF_8).lines().toList());
    if (!lines.contains(AGENT)) {
      lines.add(lines.contains(LOADER) ? lines.indexOf(LOADER) + 1 : lines.size(), AGENT);
    }
    return (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8);
  }
}
