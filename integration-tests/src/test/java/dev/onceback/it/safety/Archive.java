package dev.onceback.it.safety;

import dev.onceback.it.harness.Build;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** A jar in the making. Its entries are stored uncompressed, as a nested jar must be. */
final class Archive {
  private final Manifest manifest = new Manifest();
  private final Map<String, byte[]> entries = new TreeMap<>();

  Archive() {
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
  }

  Archive header(String name, String value) {
    manifest.getMainAttributes().putValue(name, value);
    return this;
  }

  Archive file(String name, byte[] content) {
    entries.put(name, content);
    for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
      entries.put(name.substring(0, slash + 1), new byte[0]);
    }
    return this;
  }

  Archive file(String name, Path content) {
    try {
      return file(name, Files.readAllBytes(content));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds everything in a folder, under a name that is empty or ends in a slash. */
  Archive folder(String prefix, Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path each : files.filter(Files::isRegularFile).toList()) {
        file(prefix + folder.relativize(each).toString().replace(File.separatorChar, '/'), each);
      }
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds everything in a jar but its manifest. */
  Archive unpack(Path jar) {
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      folder("", zip.getPath("/"));
      entries.remove(JarFile.MANIFEST_NAME);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path save(String name) {
    Path jar = Build.scratch("jar").resolve(name);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      for (Map.Entry<String, byte[]> each : entries.entrySet()) {
        CRC32 checksum = new CRC32();
        checksum.update(each.getValue());
        JarEntry entry = new JarEntry(each.getKey());
        entry.setMethod(JarEntry.STORED);
        entry.setSize(each.getValue().length);
        entry.setCrc(checksum.getValue());
        out.putNextEntry(entry);
        out.write(each.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return jar;
  }
}
