package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.config.ConfigException;
import dev.onceback.internal.system.Log;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The folder that gets a copy of each rewritten class. */
final class ClassDump {
  private final Path folder;

  ClassDump(String folder) {
    try {
      this.folder = Files.createDirectories(Path.of(folder)).toAbsolutePath().normalize();
    } catch (IOException | InvalidPathException e) {
      throw new ConfigException(
          "Bad option 'dump=" + folder + "': the folder cannot be made (" + e + ").");
    }
  }

  void write(String className, byte[] classFile) {
    try {
      Path file = folder.resolve(className + ".class").normalize();
      if (file.startsWith(folder)) {
        Files.createDirectories(file.getParent());
        // A channel would load the network library before main can set its properties.
        try (OutputStream out = new FileOutputStream(file.toFile())) {
          out.write(classFile);
        }
      }
    } catch (IOException | InvalidPathException e) {
      Log.warnWhileLoading(
          "Some rewritten classes cannot be written to "
              + folder
              + " ("
              + e.getClass().getSimpleName()
              + ").");
    }
  }
}
