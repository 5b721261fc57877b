package dev.onceback.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Starts JVMs, and knows the flags and jars that they need. */
record Launcher(Path agentJar) {
  static final String STORE = "include=benchmarks.calls.Store";
  static final String CLASS_PATH = System.getProperty("java.class.path");

  private static final int CHILDRENS_USER_TIME = 13;
  private static final AtomicBoolean WOVEN = new AtomicBoolean();

  /** What a program printed, and how long its JVM lived. */
  record Result(String output, double millis) {}

  String agent(String options) {
    return "-javaagent:" + agentJar + "=" + options;
  }

  /** A class path with the woven store and the runtime added. The store is woven on first use. */
  String withWovenStore(String classPath) {
    Path woven = Path.of("woven-store").toAbsolutePath();
    if (WOVEN.compareAndSet(false, true)) {
      run(
          List.of(
              "-jar",
              agentJar.toString(),
              "weave",
              library().toString(),
              STORE,
              "-o",
              woven.toString()));
    }
    Path runtime = agentJar.resolveSibling("../../runtime/target/onceback-runtime.jar").normalize();
    return String.join(File.pathSeparator, woven.toString(), classPath, runtime.toString());
  }

  /**
   * The store and its callback alone. Woven with the checks, it would seem to test for their
   * classes.
   */
  private static Path library() {
    Path library = Path.of("store");
    try {
      for (String file :
          List.of("benchmarks/calls/Store.class", "benchmarks/calls/Callback.class")) {
        Files.createDirectories(library.resolve(file).getParent());
        Files.copy(
            Path.of(onClassPath("classes"), file),
            library.resolve(file),
            StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return library;
  }

  /**
   * The processor time of the JVMs that have ended so far. Linux counts it in hundredths of a
   * second.
   */
  static double processorMillis() {
    try {
      String stat = Files.readString(Path.of("/proc/self/stat"));
      String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      return 10.0
          * (Long.parseLong(fields[CHILDRENS_USER_TIME])
              + Long.parseLong(fields[CHILDRENS_USER_TIME + 1]));
    } catch (IOException e) {
      throw new UncheckedIOException("Processor time is measured only on Linux.", e);
    }
  }

  /** The first entry of the class path whose file name starts so. */
  static String onClassPath(String prefix) {
    return Stream.of(CLASS_PATH.split(File.pathSeparator, -1))
        .filter(entry -> new File(entry).getName().startsWith(prefix))
        .findFirst()
        .orElseThrow();
  }

  static Result java(List<String> flags, String classPath, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>(flags);
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(List.of(arguments));
    return run(command);
  }

  private static Result run(List<String> arguments) {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    try {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      String output =
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      if (process.waitFor() != 0) {
        throw new IllegalStateException("This failed: " + command);
      }
      return new Result(output, (System.nanoTime() - start) / 1e6);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
