package dev.onceback.benchmarks;

import benchmarks.programs.EmptyAgent;
import benchmarks.programs.ManyClasses;
import benchmarks.programs.OneCall;
import benchmarks.programs.WebApplication;
import dev.onceback.benchmarks.Comparison.Case;
import dev.onceback.benchmarks.Comparison.Sample;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import javax.tools.ToolProvider;

/** The time from starting a JVM to its end. */
record StartUpComparisons(Launcher launcher) {
  private static final int MOST_CLASSES = 20_000;
  private static final int FAMILY = 5;
  private static final int RUNS_PER_SAMPLE = 5;
  private static final Path GENERATED = Path.of("many-classes");

  Map<String, Comparison> all() throws IOException {
    String empty = "-javaagent:" + emptyAgent();
    String own = Launcher.onClassPath("classes");
    Map<String, Comparison> all = new LinkedHashMap<>();
    all.put(
        "start",
        new Comparison(
            "Start-up of a small program",
            "ms",
            8,
            List.of(
                time("Empty agent", "plain", own, OneCall.class, List.of(empty)),
                time(
                    "Onceback, nothing matched",
                    "plain",
                    own,
                    OneCall.class,
                    List.of(launcher.agent("include=com.acme.*"))),
                time(
                    "Onceback, preset=all, nothing matched",
                    "plain",
                    own,
                    OneCall.class,
                    List.of(launcher.agent("preset=all"))),
                time(
                    "Onceback, one class rewritten and called",
                    "wrapped",
                    own,
                    OneCall.class,
                    List.of(launcher.agent(Launcher.STORE))),
                time(
                    "JaCoCo",
                    "plain",
                    own,
                    OneCall.class,
                    List.of("-javaagent:" + Launcher.onClassPath("org.jacoco.agent"))))));
    all.put(
        "wovenstart",
        new Comparison(
            "Processor time of a small program that makes one call",
            "ms",
            2,
            List.of(
                processorTime("Empty agent", "plain", () -> own, List.of(empty)),
                processorTime("Woven", "wrapped", () -> launcher.withWovenStore(own), List.of()),
                processorTime("No agent", "plain", () -> own, List.of()))));
    all.put(
        "spring",
        new Comparison(
            "Start-up of a Spring Boot web application",
            "ms",
            4,
            List.of(
                time("No agent", "started", Launcher.CLASS_PATH, WebApplication.class, List.of()),
                time(
                    "Empty agent",
                    "started",
                    Launcher.CLASS_PATH,
                    WebApplication.class,
                    List.of(empty)),
                time(
                    "Onceback, preset=all",
                    "started",
                    Launcher.CLASS_PATH,
                    WebApplication.class,
                    List.of(launcher.agent("preset=all"))))));
    for (int count : List.of(MOST_CLASSES / 10, MOST_CLASSES)) {
      String classPath = own + File.pathSeparator + GENERATED;
      all.put(
          "load" + count,
          new Comparison(
              "Loading " + count + " classes",
              "ms",
              1,
              List.of(
                  loading("Empty agent", count, classPath, empty),
                  loading(
                      "Onceback, a name pattern",
                      count,
                      classPath,
                      launcher.agent("include=com.acme.*")),
                  loading(
                      "Onceback, a Type+ pattern",
                      count,
                      classPath,
                      launcher.agent(Launcher.STORE + "+")))));
    }
    return all;
  }

  /** Each kind of start-up, as a ratio to another build's. */
  Map<String, Comparison> beside(Launcher baseline) {
    String own = Launcher.onClassPath("classes");
    Map<String, Comparison> all = new LinkedHashMap<>();
    for (String options : List.of("include=com.acme.*", "preset=all", Launcher.STORE)) {
      String expected = options.equals(Launcher.STORE) ? "wrapped" : "plain";
      all.put(
          "baseline" + (all.size() + 1),
          new Comparison(
              "Start-up with " + options,
              "ms",
              8,
              List.of(
                  time(
                      "The baseline",
                      expected,
                      own,
                      OneCall.class,
                      List.of(baseline.agent(options))),
                  time(
                      "This build",
                      expected,
                      own,
                      OneCall.class,
                      List.of(launcher.agent(options))))));
    }
    return all;
  }

  private static Case time(
      String name,
      String expected,
      String classPath,
      Class<?> main,
      List<String> flags,
      String... arguments) {
    return new Case(
        name,
        () -> {
          Launcher.Result result = Launcher.java(flags, classPath, main, arguments);
          if (!result.output().equals(expected)) {
            throw new IllegalStateException(name + " printed " + result.output());
          }
          return new Sample(result.millis(), Double.NaN);
        });
  }

  /** A sample is the mean of several runs, since the clock is coarse. */
  private static Case processorTime(
      String name, String expected, Supplier<String> classPath, List<String> flags) {
    return new Case(
        name,
        () -> {
          Case once = time(name, expected, classPath.get(), OneCall.class, flags);
          double before = Launcher.processorMillis();
          for (int i = 0; i < RUNS_PER_SAMPLE; i++) {
            var unused = once.measure().get();
          }
          return new Sample((Launcher.processorMillis() - before) / RUNS_PER_SAMPLE, Double.NaN);
        });
  }

  private static Case loading(String name, int count, String classPath, String flag) {
    Case timed =
        time(name, "loaded", classPath, ManyClasses.class, List.of(flag), String.valueOf(count));
    return new Case(
        name,
        () -> {
          generateClasses();
          return timed.measure().get();
        });
  }

  /** Families of classes, in which each extends the one before. */
  private static void generateClasses() {
    if (Files.exists(GENERATED.resolve("many/C" + (MOST_CLASSES - 1) + ".class"))) {
      return;
    }
    StringBuilder source = new StringBuilder("package many;\n");
    for (int i = 0; i < MOST_CLASSES; i++) {
      source
          .append("class C")
          .append(i)
          .append(i % FAMILY == 0 ? "" : " extends C" + (i - 1))
          .append(" {}\n");
    }
    try {
      Path file =
          Files.writeString(Files.createDirectories(GENERATED).resolve("Many.java"), source);
      ToolProvider.getSystemJavaCompiler()
          .run(null, null, null, "-proc:none", "-d", GENERATED.toString(), file.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path emptyAgent() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", EmptyAgent.class.getName());
    Path jar = Path.of("empty-agent.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }
}
