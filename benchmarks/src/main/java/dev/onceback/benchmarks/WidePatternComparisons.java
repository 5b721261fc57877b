package dev.onceback.benchmarks;

import benchmarks.programs.WholeJars;
import dev.onceback.benchmarks.Comparison.Case;
import dev.onceback.benchmarks.Comparison.Sample;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The processor time of loading whole libraries under a pattern that matches all their classes. */
record WidePatternComparisons(Launcher launcher) {
  Map<String, Comparison> all() {
    Map<String, Comparison> all = new LinkedHashMap<>();
    all.put(
        "wide",
        loading(
            "Kafka's client, Spring and Guava",
            "wide",
            "library=org.*:com.*",
            "org.apache.kafka.clients.producer.Producer"));
    all.put(
        "generated",
        loading(
            "Kubernetes's generated client",
            "generated",
            "library=io.kubernetes.*",
            "io.kubernetes.client.openapi.apis.CoreV1Api$APIlistNamespaceRequest"));
    return all;
  }

  /**
   * @param folder where the build has put the jars
   * @param guarded a class that the options must rewrite
   */
  private Comparison loading(String what, String folder, String options, String guarded) {
    return new Comparison(
        "Loading " + what + ", in processor time",
        "ms",
        1,
        List.of(
            new Case("No agent", () -> load(folder, guarded, List.of())),
            new Case(
                "Onceback, " + options,
                () -> load(folder, guarded, List.of(launcher.agent(options))))));
  }

  private static Sample load(String folder, String guarded, List<String> flags) {
    List<String> jars = jarsIn(Path.of("libraries", folder));
    List<String> classPath = new ArrayList<>(List.of(Launcher.onClassPath("classes")));
    classPath.addAll(jars);
    classPath.addAll(jarsIn(Path.of("libraries", "needed")));
    String[] arguments = Stream.concat(Stream.of(guarded), jars.stream()).toArray(String[]::new);
    String output =
        Launcher.java(flags, String.join(File.pathSeparator, classPath), WholeJars.class, arguments)
            .output();
    String[] words = output.split(" ", -1);
    if (Integer.parseInt(words[0]) < 1000 || Boolean.parseBoolean(words[1]) == flags.isEmpty()) {
      throw new IllegalStateException("Loading " + folder + " printed " + output);
    }
    return new Sample(Double.parseDouble(words[2]), Double.NaN);
  }

  private static List<String> jarsIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(Path::toString).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
