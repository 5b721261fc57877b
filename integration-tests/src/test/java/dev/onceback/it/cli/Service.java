package dev.onceback.it.cli;

import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import dev.onceback.it.harness.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A JVM to attach to, whose classes {@code Early} and {@code Late} call back twice. */
final class Service implements AutoCloseable {
  private static final Program PROGRAM = Program.compile("cli/service");

  private final Running running;
  private int calls;

  Service(Jvm jvm) {
    running = jvm.start("app.Service");
    running.awaitLine("0 early is done");
  }

  static Jvm jvm(Jdk jdk) {
    return PROGRAM.jvm().on(jdk);
  }

  String pid() {
    return Long.toString(running.process().pid());
  }

  Path folder() {
    return running.folder();
  }

  /** How often {@code early} or {@code late} calls back now, and whether it has an overload. */
  String call(String which) throws IOException {
    String line = ++calls + " " + which;
    running.send(line);
    running.awaitLine(line + " is done");
    return Files.readAllLines(folder().resolve("stdout.txt")).stream()
        .filter(said -> said.startsWith(line + ": "))
        .findFirst()
        .orElseThrow()
        .substring(line.length() + 2);
  }

  Run finish() throws IOException {
    running.process().getOutputStream().close();
    return running.await().succeeded();
  }

  @Override
  public void close() {
    running.close();
  }
}
