package dev.onceback.agent.tool.embed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import org.jspecify.annotations.Nullable;

/**
 * Where things are in a Spring Boot jar, as its manifest says; in any other jar, each is absent.
 *
 * <p>Spring Boot's {@code extract} keeps the manifest, and so the launcher agent, but drops the
 * classes at the root. So the agent goes in a second time, as the first of the libraries.
 */
final class BootLayout {
  private static final String LOADER = "  - \"org/\"";
  private static final String AGENT = "  - \"dev/onceback/\"";

  private final Attributes manifest;

  BootLayout(Attributes manifest) {
    this.manifest = manifest;
  }

  /** The path of the class that holds the application's own {@code main}. */
  String mainClassFile() {
    String start = manifest.getValue("Start-Class");
    String classes = manifest.getValue("Spring-Boot-Classes");
    return start != null && classes != null
        ? classes + fileOf(start)
        : fileOf(Objects.requireNonNull(manifest.getValue(Attributes.Name.MAIN_CLASS)));
  }

  private static String fileOf(String className) {
    return className.strip().replace('.', '/') + ".class";
  }

  /** The path of the agent as a library; null if this jar cannot be extracted. */
  @Nullable String agentLibrary() {
    String folder = manifest.getValue("Spring-Boot-Lib");
    return folder == null || classPathIndex() == null ? null : folder + "onceback-embedded.jar";
  }

  @Nullable String classPathIndex() {
    return manifest.getValue("Spring-Boot-Classpath-Index");
  }

  @Nullable String layerIndex() {
    return manifest.getValue("Spring-Boot-Layers-Index");
  }

  /** The agent comes first, so that its runtime wins over any that the application has. */
  byte[] classPathWithAgent(byte[] index) {
    List<String> lines = linesOf(index);
    String line = "- \"" + agentLibrary() + "\"";
    if (agentLibrary() != null && !lines.contains(line)) {
      lines.add(0, line);
    }
    return textOf(lines);
  }

  /**
   * Spring Boot refuses to extract a file that is in no layer. The agent goes beside its loader,
   * which changes as seldom, or else in the last layer.
   */
  byte[] layersWithAgent(byte[] index) {
    List<String> lines = linesOf(index);
    if (!lines.contains(AGENT)) {
      lines.add(lines.contains(LOADER) ? lines.indexOf(LOADER) + 1 : lines.size(), AGENT);
    }
    String library = "  - \"" + agentLibrary() + "\"";
    if (agentLibrary() != null && !lines.contains(library)) {
      lines.add(lines.indexOf(AGENT) + 1, library);
    }
    return textOf(lines);
  }

  private static List<String> linesOf(byte[] index) {
    return new ArrayList<>(new String(index, UTF_8).lines().toList());
  }

  private static byte[] textOf(List<String> lines) {
    return (String.join("\n", lines) + "\n").getBytes(UTF_8);
  }
}
