package dev.onceback.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Starts JVMs, and knows the flags and jars that they need. */
record Launcher(Path agentJar) {
  static final String STORE = "include=benchmarks.calls.Store";
  static final String CLASS_PATH = System.getProperty("java.class.path");

  /** What a program printed, and how long its JVM lived. */
  record Result(String output, double millis) {}

  String agent(String options) {
    return "-javaagent:" + agentJar + "=" + options;
  }

  /** The first entry of the class path whose file name starts so. */
  static String onClassPath(String prefix) {
    return Stream.of(CLASS_PATH.split(File.pathSeparator, -1))
        .filter(entry -> new File(entry).getName().startsWith(prefix))
        .findFirst()
        .orElseThrow();
  }

  static Result java(List<String> flags, String classPath, Class<?> main, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(flags);
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(List.of(arguments));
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
