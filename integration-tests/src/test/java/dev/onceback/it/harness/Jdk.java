package dev.onceback.it.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** A JDK to fork. Besides the one that runs the build, tests use a JDK 17 if they can find one. */
public record Jdk(int version, Path home) {
  public static final Jdk CURRENT =
      new Jdk(Runtime.version().feature(), Path.of(System.getProperty("java.home")));

  /** The oldest Java that Onceback runs on, and so the one that test programs are compiled for. */
  public static final int OLDEST = 17;

  /** The JDK 17 in {@code JAVA17_HOME}, or beside the current one. */
  public static Optional<Jdk> oldest() {
    String named = System.getenv("JAVA17_HOME");
    try (Stream<Path> homes =
        named != null ? Stream.of(Path.of(named)) : Files.list(CURRENT.home().getParent())) {
      return homes.sorted().filter(Jdk::isOldest).findFirst().map(home -> new Jdk(OLDEST, home));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isOldest(Path home) {
    try {
      return Files.readString(home.resolve("release")).contains("JAVA_VERSION=\"" + OLDEST);
    } catch (IOException notAJdk) {
      return false;
    }
  }

  public static Stream<Jdk> all() {
    return Stream.concat(oldest().stream(), Stream.of(CURRENT));
  }

  public Path tool(String name) {
    return home.resolve("bin").resolve(name);
  }

  @Override
  public String toString() {
    return "JDK " + version;
  }
}
