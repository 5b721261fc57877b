package dev.onceback.agent.tool.embed;

import dev.onceback.agent.core.config.EmbeddedOptions;
import dev.onceback.agent.tool.archive.VersionedPath;
import dev.onceback.agent.tool.archive.ZipArchive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * An application's jar with the agent added. The same inputs give the same bytes.
 *
 * <p>The agent's classes go at the root, where the JVM looks for a launcher agent, so nothing is
 * unpacked at run time. The application's entries keep their order, times and comments, and those
 * that were stored stay so: Spring Boot cannot read a nested jar that is compressed.
 */
public final class EmbeddedJar implements AutoCloseable {
  private static final String LAUNCHER = "dev.onceback.agent.LauncherAgent";
  private static final Attributes.Name LAUNCHER_AGENT = new Attributes.Name("Launcher-Agent-Class");

  /** The agent and the runtime, whichever release or tool put them there. */
  private static final Pattern OWN_FILE =
      Pattern.compile(
          "dev/onceback/(agent/.*|internal/.*|[^/]+\\.class)|" + EmbeddedOptions.FOLDER + ".*");

  /** Not {@code .SF}, since Spring Boot writes an empty one into jars that are not signed. */
  private static final Pattern SIGNATURE_BLOCK =
      Pattern.compile("META-INF/([^/]*\\.(RSA|DSA|EC)|SIG-[^/]*)", Pattern.CASE_INSENSITIVE);

  /** With more, a jar needs zip64, whose offsets a launch script would shift. */
  private static final int MOST_ENTRIES_AFTER_SCRIPT = 0xfffe;

  /** A local time, which a zip file stores alike in every time zone. */
  private static final LocalDateTime TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

  private final ZipArchive application;
  private final Manifest manifest;
  private final byte[] script;
  private final List<ZipEntry> kept;
  private final SortedMap<String, byte[]> added;

  /**
   * Opens the application's jar, and checks that it can take the agent.
   *
   * @param options the agent's, as they would follow {@code -javaagent:onceback-agent.jar=}
   */
  public EmbeddedJar(Path jar, String options) {
    added = new TreeMap<>(EmbeddedOptions.toFiles(options));
    application = ZipArchive.open(jar);
    try {
      manifest = application.manifest();
      kept = application.entries().stream().filter(entry -> !isOwn(entry.getName())).toList();
      refuseUnfit(jar);
      added.putAll(AgentFiles.read(jar));
      script = application.preamble();
      if (hasLaunchScript() && kept.size() + added.size() > MOST_ENTRIES_AFTER_SCRIPT) {
        throw new EmbedException(
            jar, "it would have too many files to follow a launch script. Build it without one");
      }
    } catch (RuntimeException e) {
      application.close();
      throw e;
    }
    Attributes main = manifest.getMainAttributes();
    main.putIfAbsent(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(LAUNCHER_AGENT, LAUNCHER);
    main.putValue("Can-Retransform-Classes", "true");
  }

  private static boolean isOwn(String path) {
    return OWN_FILE.matcher(VersionedPath.of(path).path()).matches();
  }

  private void refuseUnfit(Path jar) {
    Attributes main = manifest.getMainAttributes();
    String mainClass = main.getValue(Attributes.Name.MAIN_CLASS);
    if (mainClass == null || mainClass.isBlank()) {
      throw new EmbedException(
          jar, "its manifest has no Main-Class. Give the jar that you run with java -jar");
    }
    String launcher = main.getValue(LAUNCHER_AGENT);
    if (launcher != null && !launcher.strip().equals(LAUNCHER)) {
      throw new EmbedException(
          jar,
          "it already has the launcher agent "
              + launcher
              + ", and a jar can have only one. Run it with -javaagent instead");
    }
    for (ZipEntry entry : kept) {
      if (SIGNATURE_BLOCK.matcher(entry.getName()).matches()) {
        throw new EmbedException(
            jar,
            "it is signed ("
                + entry.getName()
                + "), and the signature would break. Embed first, and sign the result");
      }
    }
  }

  /** Whether the file is meant to be run by itself. */
  public boolean hasLaunchScript() {
    return script.length > 0;
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(script);
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setComment(application.comment());
      String layers = manifest.getMainAttributes().getValue(LayerIndex.ATTRIBUTE);
      for (ZipEntry entry : kept) {
        if (entry.getName().equalsIgnoreCase(JarFile.MANIFEST_NAME)) {
          ByteArrayOutputStream text = new ByteArrayOutputStream();
          manifest.write(text);
          store(JarFile.MANIFEST_NAME, text.toByteArray(), zip);
        } else if (entry.getName().equals(layers)) {
          store(layers, LayerIndex.withAgent(application.contentOf(entry).read()), zip);
        } else {
          copy(entry, zip);
        }
      }
      for (Map.Entry<String, byte[]> file : added.entrySet()) {
        store(file.getKey(), file.getValue(), zip);
      }
    }
  }

  private void copy(ZipEntry entry, ZipOutputStream zip) throws IOException {
    ZipEntry copy = new ZipEntry(entry);
    copy.setCompressedSize(-1);
    zip.putNextEntry(copy);
    application.contentOf(entry).copyTo(zip);
  }

  /** Uncompressed, as in the agent's own jar, where inflating showed in start-up. */
  private static void store(String path, byte[] content, ZipOutputStream zip) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(content);
    ZipEntry entry = new ZipEntry(path);
    entry.setTimeLocal(TIME);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(content.length);
    entry.setCrc(checksum.getValue());
    zip.putNextEntry(entry);
    zip.write(content);
  }

  @Override
  public void close() {
    application.close();
  }
}
