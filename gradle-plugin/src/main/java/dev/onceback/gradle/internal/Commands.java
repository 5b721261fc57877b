package dev.onceback.gradle.internal;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gradle.api.GradleException;
import org.gradle.api.logging.Logger;
import org.gradle.api.logging.Logging;

/** Runs the agent's commands in this JVM, and words its options for them or for another JVM. */
public final class Commands {
  /** These concern a running JVM, and no command takes them. */
  private static final Set<String> JVM_ONLY = Set.of("report", "log", "dump", "jmx", "guards");

  private static final int FOUND = 1;
  private static final Logger LOG = Logging.getLogger(Commands.class);

  private record Version(File jar, long size, long time) {}

  /** A daemon keeps each agent loaded, since {@code stubs} runs once for every dependency. */
  private static final Map<Version, Method> LOADED = new HashMap<>();

  /** What a command printed, and whether it found something named by {@code --fail-on}. */
  public record Result(boolean found, List<String> out, List<String> errors) {}

  private Commands() {}

  /** Runs a command, logs its warnings, and throws if it fails for any reason but a finding. */
  public static Result run(Agent agent, List<String> arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status;
    try {
      Method main = load(agent.getJar().getSingleFile());
      status =
          (int)
              main.invoke(
                  null,
                  new PrintWriter(out),
                  new PrintWriter(err),
                  arguments.toArray(String[]::new));
    } catch (ReflectiveOperationException | IOException e) {
      throw new GradleException("Cannot run Onceback's " + arguments.get(0) + " command: " + e, e);
    }
    List<String> errors =
        err.toString()
            .lines()
            .filter(line -> !line.startsWith("See 'onceback "))
            .map(line -> line.replaceFirst("^onceback: ", ""))
            .map(line -> line.replace(" in the command line", " in the onceback block"))
            .toList();
    if (status > FOUND) {
      throw new GradleException(String.join(System.lineSeparator(), errors));
    }
    if (status == 0) {
      errors.forEach(line -> LOG.warn("Onceback: {}", line));
    }
    return new Result(status == FOUND, out.toString().lines().toList(), errors);
  }

  private static synchronized Method load(File jar)
      throws ReflectiveOperationException, IOException {
    Version version = new Version(jar, jar.length(), jar.lastModified());
    Method run = LOADED.get(version);
    if (run == null) {
      run =
          new URLClassLoader(new URL[] {jar.toURI().toURL()}, ClassLoader.getPlatformClassLoader())
              .loadClass("dev.onceback.agent.cli.Main")
              .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class);
      LOADED.put(version, run);
    }
    return run;
  }

  /** The options as a command's flags. */
  public static List<String> flags(Agent agent) {
    List<String> flags = new ArrayList<>();
    options(agent, File::getPath)
        .forEach((name, value) -> {
          if (!JVM_ONLY.contains(name)) {
            flags.add("--" + name + "=" + value);
          }
        });
    return flags;
  }

  /**
   * The options for {@code weave}. Those that concern a whole JVM are there for the other tasks.
   */
  public static String toWeave(Agent agent) {
    Map<String, String> options = options(agent, File::getPath);
    options.keySet().removeIf(name -> JVM_ONLY.contains(name) && !name.equals("guards"));
    return joined(options);
  }

  /** The flag for those of the files that exist; nothing if none does. */
  public static List<String> classPath(Iterable<File> files) {
    List<String> paths = existing(files);
    return paths.isEmpty()
        ? List.of()
        : List.of("--classpath=" + String.join(File.pathSeparator, paths));
  }

  /** Gradle lists the class folder of a language even if there is no source in it. */
  public static List<String> existing(Iterable<File> files) {
    List<String> paths = new ArrayList<>();
    for (File file : files) {
      if (file.exists()) {
        paths.add(file.getPath());
      }
    }
    return paths;
  }

  /** The options, with the {@code config} file under whatever name it will have. */
  public static Map<String, String> options(Agent agent, Function<File, String> configName) {
    Map<String, String> options = new LinkedHashMap<>(agent.getOptions().get());
    if (agent.getConfig().isPresent()) {
      options.put("config", configName.apply(agent.getConfig().get().getAsFile()));
    }
    return options;
  }

  /** Options as they follow {@code -javaagent:onceback-agent.jar=}. */
  public static String joined(Map<String, String> options) {
    return options.entrySet().stream()
        .map(each ->
            each.getKey()
                + "="
                + (each.getValue().contains(",") ? '"' + each.getValue() + '"' : each.getValue()))
        .collect(Collectors.joining(","));
  }

  /** Writes the stubs of a jar or class folder, unless no class in it gains an overload. */
  static void stubs(Agent agent, File input, Iterable<File> dependencies, File output) {
    List<String> arguments =
        new ArrayList<>(
            List.of("stubs", "--skip-unchanged", input.getPath(), "--output=" + output));
    arguments.addAll(flags(agent));
    arguments.addAll(classPath(dependencies));
    run(agent, arguments);
  }
}
