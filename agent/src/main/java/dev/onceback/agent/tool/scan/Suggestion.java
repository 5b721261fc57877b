package dev.onceback.agent.tool.scan;

import dev.onceback.agent.core.config.ConfigException;
import dev.onceback.agent.core.config.Configuration;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.tool.survey.Names;
import dev.onceback.agent.tool.survey.PresetFit;
import dev.onceback.internal.description.ClassNames;
import dev.onceback.internal.system.Log;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * A configuration file that takes what a scan found. It has few patterns, because the agent warns
 * of each that matches no loaded class. A library that has a preset is left to it, since a preset
 * also knows which methods only look like completions.
 */
public final class Suggestion {

  private final Map<String, String> options;
  private final Set<String> presetLibraries = new HashSet<>();
  private final Set<String> presetMethods = new HashSet<>();
  private final List<String> inferred;
  private final boolean guessedLibrary;
  private final List<String> leftOut = new ArrayList<>();

  /**
   * Builds on the user's own options.
   *
   * @param given the options, without an {@code include} that the user did not give
   * @param rules those that the scan used
   * @param inputs what was scanned
   */
  public Suggestion(
      Scan scan, PresetFit fit, Map<String, String> given, List<Rule> rules, List<Path> inputs) {
    options = new LinkedHashMap<>(given);
    for (CallbackMethod method : fit.methods()) {
      presetMethods.add(method.id());
      if (!method.pattern().type().startsWith("*")) {
        presetLibraries.add(ClassNames.vendorOf(method.pattern().type()));
      }
    }
    add("preset", fit.besides(rules));
    boolean chose = given.containsKey("include") || given.containsKey("library");
    List<ScanRow> rows = new ArrayList<>();
    for (ScanRow row : scan.rows()) {
      CallbackMethod method = row.method();
      if (presetMethods.contains(method.id())) {
        continue;
      }
      if (!chose && presetLibraries.contains(ClassNames.vendorOf(method.owner().getName()))) {
        leftOut.add(method.id());
      } else {
        rows.add(row);
      }
    }
    inferred = InferredRules.of(scan, rows);
    Set<String> patterns = chose ? new TreeSet<>() : packagesOf(rows);
    rows.stream()
        .filter(Suggestion::needsSubtypes)
        .map(Suggestion::withSubtypes)
        .forEach(patterns::add);
    patterns.removeIf(pattern -> !isAccepted(pattern));
    guessedLibrary =
        !chose && !patterns.isEmpty() && inputs.stream().allMatch(Suggestion::isLibrary);
    add(given.containsKey("library") || guessedLibrary ? "library" : "include", patterns);
  }

  /** A folder, a war or a Spring Boot jar is taken for the user's own code. */
  private static boolean isLibrary(Path input) {
    if (!input.toString().endsWith(".jar")) {
      return false;
    }
    try (JarFile jar = new JarFile(input.toFile())) {
      Manifest manifest = jar.getManifest();
      return manifest == null || manifest.getMainAttributes().getValue("Start-Class") == null;
    } catch (IOException unreadable) {
      return false;
    }
  }

  private void add(String key, Collection<String> items) {
    if (!items.isEmpty()) {
      options.merge(key, String.join(":", items), (own, more) -> own + ":" + more);
    }
  }

  /** For each library, the narrowest package that holds its methods and their implementations. */
  private static Set<String> packagesOf(List<ScanRow> rows) {
    Set<String> patterns = new TreeSet<>();
    Map<String, String> narrowest = new TreeMap<>();
    for (ScanRow row : rows) {
      List<String> classes = new ArrayList<>(List.of(row.method().owner().getName()));
      row.implementations().forEach(implementation -> classes.add(implementation.name()));
      for (String name : classes) {
        if (name.contains(".")) {
          narrowest.merge(
              ClassNames.vendorOf(name), Names.packageOf(name), Suggestion::commonPackage);
        } else {
          patterns.add(name);
        }
      }
    }
    String last = null;
    for (String name : narrowest.values()) { // A package comes just before those inside it.
      if (last == null || !name.startsWith(last + ".")) {
        patterns.add(name + ".*");
        last = name;
      }
    }
    return patterns;
  }

  private static String commonPackage(String one, String other) {
    List<String> segments = segments(one);
    int common = Arrays.mismatch(segments.toArray(), segments(other).toArray());
    return common < 0 ? one : String.join(".", segments.subList(0, common));
  }

  private static List<String> segments(String packageName) {
    return List.of(packageName.split("\\.", -1));
  }

  /** Whether the code that calls back lies elsewhere, or outside the patterns. */
  private static boolean needsSubtypes(ScanRow row) {
    return !row.method().pattern().subtypes()
        && (row.implementations().isEmpty()
            || row.implementations().stream().anyMatch(each -> !each.guarded()));
  }

  private static String withSubtypes(ScanRow row) {
    CallbackMethod method = row.method();
    return method.owner().getName()
        + "+"
        + (method.pattern().method() == null ? "" : "#" + method.method().getName());
  }

  /** A class file may have a name that no pattern can spell. */
  private static boolean isAccepted(String pattern) {
    try {
      Rule rule = Configuration.of(Map.of("include", pattern), "a suggestion").rules().get(0);
      return rule.selection().includes().get(0).text().equals(pattern);
    } catch (ConfigException e) {
      return false;
    }
  }

  public void print(PrintWriter out) {
    out.println("# Save this as onceback.properties, and run with");
    out.println("#   -javaagent:onceback-agent.jar=config=onceback.properties");
    out.println();
    options.forEach((key, value) -> {
      String text = Ascii.escape(Log.escape(value));
      if (guessedLibrary && key.equals("library")) {
        out.println("# If this is your own code, write include in place of library.");
      }
      boolean patterns = key.equals("include") || key.equals("library");
      out.println(key + " = " + (patterns ? text.replace(":", " : \\\n    ") : text));
    });
    if (!options.containsKey("mode")) {
      out.println();
      out.println("# To record findings and change nothing that a callback sees:");
      out.println("# mode = report");
    }
    if (!inferred.isEmpty()) {
      out.println();
      out.println(
          "# What follows was inferred. Check a rule against the library's source, correct it, and take");
      out.println(
          "# the # off its lines. It is then enforced in full, and the file is a preset to share.");
      inferred.forEach(line -> out.println(Ascii.escape(Log.escape(line))));
    }
    if (!leftOut.isEmpty()) {
      out.println();
      out.println("# The presets leave these out. Include one only if it calls back exactly once:");
      leftOut.forEach(method -> out.println("#   " + Ascii.escape(Log.escape(method))));
    }
  }
}
