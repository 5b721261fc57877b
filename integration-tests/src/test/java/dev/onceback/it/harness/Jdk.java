package dev.onceback.it.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** A JDK to fork. Besides the one that runs the build, tests use a JDK 25 if they can find one. */
public record Jdk(int version, Path home) {
  public static final Jdk CURRENT =
      new Jdk(Runtime.version().feature(), Path.of(System.getProperty("java.home")));

  private static final int NEWEST = 25;

  /** The JDK 25 in {@code JAVA25_HOME}, or beside the current one. */
  public static Optional<Jdk> newest() {
    String named = System.getenv("JAVA25_HOME");
    try (Stream<Path> homes =
        named != null ? Stream.of(Path.of(named)) : Files.list(CURRENT.home().getParent())) {
      return homes.sorted().filter(Jdk::isNewest).findFirst().map(home -> new Jdk(NEWEST, home));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isNewest(Path home) {
    try {
      return Files.readString(home.resolve("release")).contains("JAVA_VERSION=\"" + NEWEST);
    } catch (IOException notAJdk) {
      return false;
    }
  }

  public static Stream<Jdk> all() {
    return Stream.concat(
        Stream.of(CURRENT), newest().filter(jdk -> CURRENT.version() != NEWEST).stream());
  }

  public Path tool(String name) {
    return home.resolve("bin").resolve(name);
  }

  @Override
  public String toString() {
    return "JDK " + version;
  }
}
