package dev.onceback.it.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;

/** A forked JVM that may not have ended yet. Closing it kills it. */
public record Running(Process process, Path folder) implements AutoCloseable {
  static final String OUT = "stdout.txt";
  static final String ERR = "stderr.txt";

  /** Long, because it only ends a hang: no test depends on speed. */
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  /** Waits until the JVM has printed a line. */
  public void awaitLine(String line) {
    Awaitility.await("the line '" + line + "' in " + folder)
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .failFast(() -> !process.isAlive() && !read(OUT).lines().anyMatch(line::equals))
        .until(() -> read(OUT).lines().anyMatch(line::equals));
  }

  /** Writes a line to the JVM's standard input. */
  public void send(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
  }

  public Run await() {
    try {
      if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        throw new AssertionError(
            "The JVM in " + folder + " did not exit:\n" + read(OUT) + read(ERR));
      }
      return new Run(process.exitValue(), read(OUT).lines().toList(), read(ERR), folder);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    } finally {
      close();
    }
  }

  private String read(String file) {
    try {
      return new String(Files.readAllBytes(folder.resolve(file)), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
