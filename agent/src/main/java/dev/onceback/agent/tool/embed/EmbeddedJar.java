package dev.onceback.agent.tool.embed;

import dev.onceback.agent.core.config.EmbeddedOptions;
import dev.onceback.agent.tool.archive.JarWriter;
import dev.onceback.agent.tool.archive.VersionedPath;
import dev.onceback.agent.tool.archive.ZipArchive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;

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

  /** How a script starts a class, where a launcher agent needs {@code -jar}. */
  private static final Pattern CLASS_PATH_FLAG =
      Pattern.compile("\\s(-cp|-classpath|--class-path)[\\s=]");

  private final ZipArchive application;
  private final Manifest manifest;
  private final byte[] script;
  private final List<ZipEntry> kept;
  private final BootLayout boot;
  private final Map<String, byte[]> changed = new HashMap<>();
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
      boot = new BootLayout(manifest.getMainAttributes());
      kept = application.entries().stream().filter(entry -> !isOwn(entry.getName())).toList();
      refuseUnfit(jar);
      kept.forEach(this::change);
      added.putAll(AgentFiles.read(jar));
      script = application.preamble();
      if (hasLaunchScript() && kept.size() + added.size() >= MOST_ENTRIES_AFTER_SCRIPT) {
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

  private boolean isOwn(String path) {
    return OWN_FILE.matcher(VersionedPath.of(path).path()).matches()
        || path.equals(boot.agentLibrary());
  }

  private void change(ZipEntry entry) {
    String path = entry.getName();
    if (path.equals(boot.layerIndex())) {
      changed.put(path, boot.layersWithAgent(application.contentOf(entry).read()));
    } else if (path.equals(boot.classPathIndex())) {
      changed.put(path, boot.classPathWithAgent(application.contentOf(entry).read()));
    } else if (VersionedPath.of(path).path().equals(boot.mainClassFile())) {
      byte[] checked = CheckedMain.of(application.contentOf(entry).read());
      if (checked != null) {
        changed.put(path, checked);
      }
    }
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

  /** What the user should know of the result, in sentences. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (CLASS_PATH_FLAG.matcher(new String(script, StandardCharsets.ISO_8859_1)).find()) {
      warnings.add(
          "The launch script starts Java with a class path, and then the agent does not start."
              + " Run the jar with java -jar, or change the script to do so.");
    }
    if (changed.keySet().stream().noneMatch(path -> path.endsWith(".class"))) {
      warnings.add(
          "The main method was not found in "
              + boot.mainClassFile()
              + ", so nothing will tell you if the application starts without the agent.");
    }
    return warnings;
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(script);
    try (JarWriter jar = new JarWriter(out)) {
      for (ZipEntry entry : kept) {
        byte[] content = changed.get(entry.getName());
        if (entry.getName().equalsIgnoreCase(JarFile.MANIFEST_NAME)) {
          ByteArrayOutputStream text = new ByteArrayOutputStream();
          manifest.write(text);
          jar.store(JarFile.MANIFEST_NAME, text.toByteArray());
        } else if (content != null) {
          jar.store(entry.getName(), content);
        } else {
          jar.copy(entry, application.contentOf(entry));
        }
      }
      for (Map.Entry<String, byte[]> file : added.entrySet()) {
        jar.store(file.getKey(), file.getValue());
      }
      String library = boot.agentLibrary();
      if (library != null) {
        jar.store(library, JarWriter.pack(added));
      }
      jar.finishWith(application.comment());
    }
  }

  @Override
  public void close() {
    application.close();
  }
}
