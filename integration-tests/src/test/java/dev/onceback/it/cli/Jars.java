package dev.onceback.it.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A small library and its dependency, and the means to pack them in other ways. */
final class Jars {
  static final String MANIFEST = "META-INF/MANIFEST.MF";
  static final Path DEPENDENCY = Program.compile("cli/dependency").toJar("wire.jar");
  static final Program COMPILED = Program.compile("cli/library", List.of(DEPENDENCY));
  static final Path LIBRARY = COMPILED.toJar("acme.jar");

  private Jars() {}

  /** A path in a new folder. */
  static Path fresh(String name) {
    return Build.scratch("cli").resolve(name);
  }

  static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  static String text(Path jar, String path) {
    return new String(read(jar).get(path), UTF_8);
  }

  /** The files of a jar, in a map that may be changed. */
  static Map<String, byte[]> read(Path jar) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          files.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  /** A new folder with the files of a jar. */
  static Path unpack(Path jar) {
    Path folder = Build.scratch("cli");
    try {
      for (Map.Entry<String, byte[]> file : read(jar).entrySet()) {
        Path path = folder.resolve(file.getKey());
        Files.createDirectories(path.getParent());
        Files.write(path, file.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return folder;
  }

  static Path write(String name, Map<String, byte[]> files) throws IOException {
    Path jar = fresh(name);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return jar;
  }

  /** The library as a Spring Boot application, with its dependency inside. */
  static Path springBoot() throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put(
        MANIFEST,
        bytes("Manifest-Version: 1.0\nMain-Class: boot.Launcher\nStart-Class: acme.App\n"));
    read(LIBRARY).forEach((path, content) -> files.put("BOOT-INF/classes/" + path, content));
    files.put("BOOT-INF/lib/wire.jar", Files.readAllBytes(DEPENDENCY));
    return write("boot.jar", files);
  }

  /** The library, with a second MemoryStore for Java 11, and Remote only for Java 17. */
  static Path multiRelease() throws IOException {
    Map<String, byte[]> files = read(LIBRARY);
    files.put(MANIFEST, bytes("Manifest-Version: 1.0\nMulti-Release: true\n"));
    files.put(
        "META-INF/versions/11/acme/impl/MemoryStore.class",
        files.get("acme/impl/MemoryStore.class"));
    files.put("META-INF/versions/17/acme/Remote.class", files.remove("acme/Remote.class"));
    return write("releases.jar", files);
  }
}
