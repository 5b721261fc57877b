package dev.onceback.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A class folder that is woven in place. It keeps what the compiler wrote, so that each build
 * weaves afresh under its own options, and it touches only files that change, so that nothing is
 * compiled again without cause.
 *
 * @param originals the folder as the compiler and the resources left it
 * @param woven what {@code weave} last made of those
 */
record WovenFolder(Path classes, Path originals, Path woven) {
  /** By which {@code weave} knows a folder of its own. */
  private static final Path MARKER = Path.of(".onceback-woven");

  static WovenFolder of(Path classes, Path workspace) {
    return new WovenFolder(
        classes, workspace.resolve("weave/original"), workspace.resolve("weave/woven"));
  }

  /**
   * Brings the originals up to date with whatever has been written or deleted since the last weave.
   */
  void saveOriginals() throws IOException {
    Files.createDirectories(originals);
    Set<Path> present = filesIn(classes);
    for (Path file : present) {
      if (!isSame(classes.resolve(file), woven.resolve(file))) {
        copy(file, classes, originals);
      }
    }
    deleteAllBut(present, originals);
  }

  /** The classes as the compiler wrote them. A guard hides what its method does with a callback. */
  Path unwoven() throws IOException {
    if (!Files.isDirectory(woven)) {
      return classes;
    }
    saveOriginals();
    return originals;
  }

  void install() throws IOException {
    mirror(woven);
  }

  /** Undoes an earlier build's weaving, if there was any. */
  void restore() throws IOException {
    if (Files.isDirectory(woven)) {
      saveOriginals();
      mirror(originals);
      deleteAllBut(Set.of(), woven);
    }
  }

  private void mirror(Path source) throws IOException {
    Set<Path> wanted = filesIn(source);
    wanted.remove(MARKER);
    for (Path file : wanted) {
      copy(file, source, classes);
    }
    deleteAllBut(wanted, classes);
  }

  private static void copy(Path file, Path from, Path to) throws IOException {
    Path target = to.resolve(file);
    if (!isSame(from.resolve(file), target)) {
      Files.createDirectories(target.getParent());
      Files.copy(from.resolve(file), target, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static boolean isSame(Path file, Path other) throws IOException {
    return Files.isRegularFile(other) && Files.mismatch(file, other) < 0;
  }

  private static void deleteAllBut(Set<Path> kept, Path folder) throws IOException {
    for (Path file : filesIn(folder)) {
      if (!kept.contains(file)) {
        Files.delete(folder.resolve(file));
      }
    }
  }

  private static Set<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(folder::relativize)
          .collect(Collectors.toCollection(TreeSet::new));
    }
  }
}
