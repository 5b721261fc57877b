package dev.onceback.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.maven.plugin.MojoExecutionException;
import org.jspecify.annotations.Nullable;

/** The agent's options, worded for its commands or for a JVM. The commands check their values. */
final class PluginOptions {
  private static final Set<String> LISTS = Set.of("library", "include", "exclude", "preset");
  private static final Set<String> PATHS = Set.of("config", "report", "dump");

  /** These concern a running JVM, and no command takes them. */
  private static final Set<String> JVM_ONLY = Set.of("report", "log", "dump", "jmx", "guards");

  private final Map<String, String> values = new LinkedHashMap<>();
  private final Map<String, String> writtenPaths = new LinkedHashMap<>();
  private final List<String> namedRules = new ArrayList<>();
  private final Path base;

  /** Starts with none. Relative paths will be taken from the base. */
  PluginOptions(Path base) {
    this.base = base;
  }

  void add(String name, @Nullable String text) throws MojoExecutionException {
    if (text == null || text.isBlank()) {
      return;
    }
    String key = name.toLowerCase(Locale.ROOT);
    String value = text.strip();
    if (key.startsWith("rule.")) {
      namedRules.add(name + " = " + value.replaceAll("\\s+", " "));
    } else if (LISTS.contains(key)) {
      values.merge(key, value.replaceAll("[\\s,:]+", ":"), (one, other) -> one + ":" + other);
    } else if (values.put(key, PATHS.contains(key) ? base.resolve(value).toString() : value)
        != null) {
      throw new MojoExecutionException("The option " + key + " is given twice.");
    } else if (PATHS.contains(key)) {
      writtenPaths.put(key, value);
    }
  }

  /** A command takes named rules only from a file, so any that were given become that file. */
  void saveNamedRules(Path file) throws IOException, MojoExecutionException {
    if (namedRules.isEmpty()) {
      return;
    }
    String config = values.put("config", file.toString());
    if (config != null) {
      throw new MojoExecutionException(
          "Named rules must be in one place. Move '" + namedRules.get(0) + "' to " + config + ".");
    }
    Files.createDirectories(file.getParent());
    if (Files.notExists(file) || !Files.readAllLines(file).equals(namedRules)) {
      Files.write(file, namedRules);
    }
  }

  /** A command would take every class, and the agent none. */
  void requireChoice() throws MojoExecutionException {
    if (List.of("library", "include", "preset", "config").stream().noneMatch(values::containsKey)) {
      throw new MojoExecutionException(
          "No class is chosen. Add <library>okhttp3.*</library>, <include>com.acme.*</include>, <preset>okhttp</preset> or"
              + " <config>onceback.properties</config> to the plugin's <configuration>.");
    }
  }

  /** The files that the options refer to, and on which the overloads depend. */
  List<Path> files() {
    String config = values.get("config");
    return config == null ? List.of() : List.of(Path.of(config));
  }

  List<String> commandFlags() {
    List<String> flags = new ArrayList<>();
    values.forEach((key, value) -> {
      if (!JVM_ONLY.contains(key)) {
        flags.add("--" + key + "=" + value);
      }
    });
    return flags;
  }

  /** The JVM's flag, in which the overrides beat these options. */
  String agentFlag(Path agent, Map<String, String> overrides) {
    return "-javaagent:" + agent + "=" + arguments(overrides);
  }

  /** For a jar, whose {@code report} and {@code dump} start from wherever it will run. */
  String toEmbed() {
    Map<String, String> paths = new LinkedHashMap<>(writtenPaths);
    paths.remove("config");
    return arguments(paths);
  }

  /** For {@code weave}. The options that concern a whole JVM are there for the other goals. */
  String toWeave() {
    Map<String, String> woven = new LinkedHashMap<>(values);
    woven.keySet().removeIf(key -> JVM_ONLY.contains(key) && !key.equals("guards"));
    return joined(woven);
  }

  /** For a message in a class file, which must not depend on where the project is built. */
  String toQuote() {
    Map<String, String> paths = new LinkedHashMap<>(writtenPaths);
    for (Path file : files()) {
      Path shown = file.startsWith(base) ? base.relativize(file) : file.getFileName();
      paths.put("config", shown.toString().replace(File.separatorChar, '/'));
    }
    return arguments(paths);
  }

  private String arguments(Map<String, String> overrides) {
    Map<String, String> all = new LinkedHashMap<>(values);
    all.putAll(overrides);
    return joined(all);
  }

  private static String joined(Map<String, String> options) {
    return options.entrySet().stream()
        .map(option -> option.getKey() + "=" + quoted(option.getValue()))
        .collect(Collectors.joining(","));
  }

  private static String quoted(String value) {
    return value.contains(",") ? '"' + value + '"' : value;
  }
}
