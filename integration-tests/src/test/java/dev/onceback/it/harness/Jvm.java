package dev.onceback.it.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A JVM to fork, in a folder of its own. */
public final class Jvm {
  /** Most runs are too short for the optimising compiler to repay its time. */
  private static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

  private final Path folder = Build.scratch("jvm");
  private final List<String> flags =
      new ArrayList<>(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData", QUICK_COMPILER));
  private final List<Path> classPath = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private Jdk jdk = Jdk.CURRENT;

  /** Runs {@code java -jar onceback-agent.jar}. */
  public static Run commandLine(String... arguments) {
    return new Jvm().flags("-jar").run(Build.AGENT.toString(), arguments);
  }

  public Jvm on(Jdk newJdk) {
    jdk = newJdk;
    return this;
  }

  /** Adds the agent with these options, and a report for {@link Run#findings}. */
  public Jvm agent(String options) {
    return flags("-javaagent:" + Build.AGENT + "=" + options + ",report=" + Run.REPORT);
  }

  /** Uses the optimising compiler too, for runs that are long or that depend on what it does. */
  public Jvm optimising() {
    flags.remove(QUICK_COMPILER);
    return this;
  }

  public Jvm flags(String... more) {
    flags.addAll(List.of(more));
    return this;
  }

  public Jvm classPath(Path... entries) {
    return classPath(List.of(entries));
  }

  public Jvm classPath(List<Path> entries) {
    classPath.addAll(entries);
    return this;
  }

  public Jvm environment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  /** The working directory. */
  public Path folder() {
    return folder;
  }

  /** Runs a main class to its end. */
  public Run run(String main, String... arguments) {
    return start(main, arguments).await();
  }

  public Running start(String main, String... arguments) {
    List<String> command = new ArrayList<>(List.of(jdk.tool("java").toString()));
    if (!classPath.isEmpty()) {
      command.addAll(List.of("-cp", Build.join(classPath)));
    }
    command.addAll(flags);
    command.add(main);
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve(Running.OUT).toFile())
            .redirectError(folder.resolve(Running.ERR).toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().putAll(environment);
    try {
      return new Running(builder.start(), folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
