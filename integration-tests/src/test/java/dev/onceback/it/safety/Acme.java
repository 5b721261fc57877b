package dev.onceback.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The faulty library that is put into each host, and that reports from there how it fares. */
final class Acme {
  static final String INCLUDE = "include=acme.*";

  /** The verdict on a method that calls back once and later, and whose overload works. */
  static final String IN_FORCE = "guarded overloaded";

  /** The verdict on a method that behaves as it does without the agent. */
  static final String UNCHANGED = "unguarded plain";

  private static final Path CLASSES = Program.compile("hosts/library").classes();
  static final Path JAR = archive().save("acme.jar");

  /** The lines of a finding of either fault that the library has. */
  private static final Pattern OWN_FAULTS =
      Pattern.compile("\\[onceback] (called-twice|called-synchronously|\\s).*");

  private Acme() {}

  static Archive archive() {
    return new Archive().folder("", CLASSES);
  }

  /** Compiles a program that uses this library and the given others. */
  static Program with(String folder, String... coordinates) {
    List<Path> libraries = new ArrayList<>(List.of(JAR));
    libraries.addAll(Libraries.of(coordinates));
    return Program.compile(folder, libraries);
  }

  static Jvm jvm(Jdk jdk) {
    return new Jvm().on(jdk);
  }

  /** All of standard error but the findings that the library is there to cause. */
  static List<String> warnings(Run run) {
    return run.err().lines().filter(line -> !OWN_FAULTS.matcher(line).matches()).toList();
  }

  /** What a run printed, once it is known to have succeeded without a warning. */
  static List<String> output(Run run) {
    assertThat(warnings(run.succeeded())).isEmpty();
    return run.out();
  }
}
