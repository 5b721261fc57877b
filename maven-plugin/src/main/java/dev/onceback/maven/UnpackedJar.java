package dev.onceback.maven;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A folder that mirrors a jar of stubs. It bears the jar's time once it is complete. */
final class UnpackedJar {
  private UnpackedJar() {}

  static Path from(Path jar, Path folder) throws IOException {
    FileTime time = Files.getLastModifiedTime(jar);
    if (Files.exists(folder)) {
      if (Files.getLastModifiedTime(folder).equals(time)) {
        return folder;
      }
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Path file = folder.resolve(entry.getName()).normalize();
        if (!entry.isDirectory() && file.startsWith(folder.normalize())) {
          Files.createDirectories(file.getParent());
          try (InputStream in = zip.getInputStream(entry)) {
            Files.copy(in, file);
          }
        }
      }
    }
    return Files.setLastModifiedTime(folder, time);
  }
}
