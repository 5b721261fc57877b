package dev.onceback.agent.tool.embed;

import dev.onceback.agent.core.config.EmbeddedOptions;
import dev.onceback.agent.tool.archive.ZipArchive;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarFile;

/** The contents of the jar that this command runs from, as they go into an application's. */
final class AgentFiles {
  private static final String META_INF = "META-INF/";

  private AgentFiles() {}

  /** By their new paths. The licences move to a folder where they clash with nobody's. */
  static Map<String, byte[]> read(Path application) {
    Path jar = ownLocation();
    if (Files.isRegularFile(jar)) {
      try (ZipArchive agent = ZipArchive.open(jar)) {
        String entryPoint = agent.manifest().getMainAttributes().getValue("Premain-Class");
        if ("dev.onceback.agent.Agent".equals(entryPoint)) {
          Map<String, byte[]> files = new HashMap<>();
          agent.files().forEach((path, content) -> files.put(relocate(path), content.read()));
          files.remove(relocate(JarFile.MANIFEST_NAME));
          return files;
        }
      }
    }
    throw new EmbedException(
        application, "this command runs from " + jar + ", which is not the agent's own jar");
  }

  private static String relocate(String path) {
    return path.startsWith(META_INF)
        ? EmbeddedOptions.FOLDER + path.substring(META_INF.length())
        : path;
  }

  private static Path ownLocation() {
    try {
      return Path.of(AgentFiles.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
