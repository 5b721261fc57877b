package dev.onceback.agent.tool.archive;

import dev.onceback.agent.core.match.ClassSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * A class path that is only consulted. A build tool passes the same long one for each of its jars,
 * so nothing is listed, and a jar is opened only when a search reaches it.
 */
final class Dependencies implements ClassSource {
  private static final Runtime.Version RELEASE =
      Runtime.Version.parse(Integer.toString(Library.OLDEST_RELEASE));

  private record Element(Path path, boolean isFolder) {}

  private final List<Element> elements = new ArrayList<>();
  private final Map<Path, Optional<JarFile>> jars = new HashMap<>();
  private final Consumer<String> warnings;
  private final Consumer<ZipFile> toClose;

  Dependencies(List<Path> classPath, Consumer<String> warnings, Consumer<ZipFile> toClose) {
    this.warnings = warnings;
    this.toClose = toClose;
    for (Path path : classPath) {
      if (Files.isDirectory(path) || Files.isRegularFile(path)) {
        elements.add(new Element(path, Files.isDirectory(path)));
      } else {
        leaveOut(new ArchiveException(path.toString(), new NoSuchFileException(null)));
      }
    }
  }

  @Override
  public byte @Nullable [] find(String name) {
    if (name.startsWith("/") || name.contains(".")) {
      return null; // No class is named so, and the path might lead out of a folder.
    }
    for (Element element : elements) {
      try (InputStream in = open(element, name + ".class")) {
        if (in != null) {
          return in.readNBytes((int) ArchiveLimits.PARSED_BYTES);
        }
      } catch (IOException e) {
        leaveOut(new ArchiveException(name + ".class in " + element.path(), e));
      } catch (InvalidPathException notOnThisSystem) {
        // Then no folder has it, but a jar may.
      }
    }
    return null;
  }

  private @Nullable InputStream open(Element element, String path) throws IOException {
    if (element.isFolder()) {
      Path file = element.path().resolve(path);
      return Files.isRegularFile(file) ? Files.newInputStream(file) : null;
    }
    JarFile jar = jars.computeIfAbsent(element.path(), this::openJar).orElse(null);
    JarEntry entry = jar == null ? null : jar.getJarEntry(path);
    return jar == null || entry == null ? null : jar.getInputStream(entry);
  }

  private Optional<JarFile> openJar(Path path) {
    try {
      JarFile jar = new JarFile(path.toFile(), false, ZipFile.OPEN_READ, RELEASE);
      toClose.accept(jar);
      return Optional.of(jar);
    } catch (IOException e) {
      leaveOut(new ArchiveException(path.toString(), "it is not a readable jar"));
      return Optional.empty();
    }
  }

  private void leaveOut(ArchiveException e) {
    warnings.accept(e.getMessage() + " It is left off the class path.");
  }
}
