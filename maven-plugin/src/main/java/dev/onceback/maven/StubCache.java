package dev.onceback.maven;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.logging.Log;

/** Keeps folders of stubs up to date: one jar for each jar or class folder that gains overloads. */
final class StubCache {
  private static final String FINGERPRINT = "fingerprint";

  private final Path agent;
  private final PluginOptions options;
  private final Log log;

  StubCache(Path agent, PluginOptions options, Log log) {
    this.agent = agent;
    this.options = options;
    this.log = log;
  }

  /**
   * Returns the stubs of those originals that have any.
   *
   * @param originals each with the path, inside the folder, that its stubs would have
   * @param dependencies whatever else the originals need
   */
  Map<Path, Path> update(Path folder, Map<Path, String> originals, List<Path> dependencies)
      throws IOException, MojoExecutionException {
    List<Path> classPath = new ArrayList<>(originals.keySet());
    classPath.addAll(dependencies);
    List<Path> sources = new ArrayList<>(classPath);
    sources.add(agent);
    sources.addAll(options.files());
    Path record = folder.resolve(FINGERPRINT);
    if (!Files.exists(record) || !Files.readString(record).equals(fingerprint(sources, folder))) {
      Files.deleteIfExists(record);
      write(folder, originals, classPath);
      Files.writeString(record, fingerprint(sources, folder));
    }
    Map<Path, Path> stubs = new HashMap<>();
    originals.forEach((original, name) -> stubs.put(original, folder.resolve(name)));
    stubs.values().removeIf(Files::notExists);
    return stubs;
  }

  /** It covers the stubs too, so that one that is deleted comes back. */
  private String fingerprint(List<Path> sources, Path folder) throws IOException {
    List<Path> paths = new ArrayList<>(sources);
    paths.addAll(jarsIn(folder));
    return Fingerprint.of(options.commandFlags(), paths);
  }

  private void write(Path folder, Map<Path, String> originals, List<Path> classPath)
      throws IOException, MojoExecutionException {
    Files.createDirectories(folder);
    Set<Path> stale = new HashSet<>(jarsIn(folder));
    Set<String> classes = classesWithCallbacks(List.copyOf(originals.keySet()), classPath);
    Path draft = folder.resolve("draft");
    for (Map.Entry<Path, String> original : originals.entrySet()) {
      if (holdsAny(original.getKey(), classes)) {
        Files.deleteIfExists(draft);
        run(
                List.of("stubs", "--skip-unchanged", "-o", draft.toString()),
                List.of(original.getKey()),
                classPath)
            .errors()
            .forEach(log::warn);
        if (Files.exists(draft)) {
          Path stubs = folder.resolve(original.getValue());
          stale.remove(stubs);
          replaceIfDifferent(draft, stubs);
        }
      }
    }
    for (Path jar : stale) {
      Files.delete(jar);
    }
  }

  /** A newer file would make the compiler start over. */
  private void replaceIfDifferent(Path draft, Path stubs) throws IOException {
    if (Files.exists(stubs) && Files.mismatch(draft, stubs) < 0) {
      Files.delete(draft);
    } else {
      Files.createDirectories(stubs.getParent());
      Files.move(draft, stubs, StandardCopyOption.REPLACE_EXISTING);
      log.info("Wrote stubs " + stubs);
    }
  }

  /** Each command reads the whole class path, so one scan picks the few jars that need another. */
  private Set<String> classesWithCallbacks(List<Path> inputs, List<Path> classPath)
      throws MojoExecutionException {
    Set<String> classes = new HashSet<>();
    if (inputs.isEmpty()) {
      return classes;
    }
    String scan = run(List.of("scan", "--json"), inputs, classPath).out();
    for (JsonElement each :
        JsonParser.parseString(scan).getAsJsonObject().getAsJsonArray("methods")) {
      JsonObject method = each.getAsJsonObject();
      String id = method.get("method").getAsString();
      classes.add(id.substring(0, id.indexOf('#')));
      for (JsonElement implementation : method.getAsJsonArray("implementations")) {
        classes.add(implementation.getAsJsonObject().get("class").getAsString());
      }
    }
    return classes.stream()
        .map(name -> name.replace('.', '/') + ".class")
        .collect(Collectors.toSet());
  }

  private static boolean holdsAny(Path original, Set<String> classFiles) throws IOException {
    if (Files.isDirectory(original)) {
      return classFiles.stream().anyMatch(name -> Files.exists(original.resolve(name)));
    }
    try (JarFile jar =
        new JarFile(original.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
      return classFiles.stream().anyMatch(name -> jar.getEntry(name) != null);
    }
  }

  private CommandResult run(List<String> command, List<Path> inputs, List<Path> classPath)
      throws MojoExecutionException {
    List<String> arguments = new ArrayList<>(command);
    arguments.addAll(options.commandFlags());
    String others =
        classPath.stream()
            .filter(each -> !inputs.contains(each))
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    if (!others.isEmpty()) {
      arguments.add("--classpath=" + others);
    }
    inputs.forEach(input -> arguments.add(input.toString()));
    return CommandResult.run(arguments).orThrow();
  }

  static List<Path> jarsIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    }
  }
}
