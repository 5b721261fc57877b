package dev.onceback.agent.tool.archive;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.ZipFile;

/** What a command was given to read: its inputs, and the class path that they depend on. */
public final class Library implements AutoCloseable {
  /** The agent runs on nothing older, so no older view of a multi-release jar matters. */
  public static final int OLDEST_RELEASE = 17;

  private static final List<String> CLASS_FOLDERS =
      List.of("BOOT-INF/classes/", "WEB-INF/classes/");
  private static final List<String> JAR_FOLDERS =
      List.of("BOOT-INF/lib/", "WEB-INF/lib/", "WEB-INF/lib-provided/");

  private final List<Closeable> opened = new ArrayList<>();
  private final List<ClassPathRoot> roots = new ArrayList<>();
  private final Map<Integer, ClassPath> views = new HashMap<>();
  private final Dependencies dependencies;

  /**
   * Opens the inputs, which can be read until this is closed.
   *
   * @param warnings hears of each dependency that cannot be read, and is done without
   * @throws ArchiveException if an input is missing, damaged or past a limit
   */
  public Library(List<Path> inputs, List<Path> classPath, Consumer<String> warnings) {
    dependencies = new Dependencies(classPath, warnings, opened::add);
    Set<Path> seen = new HashSet<>();
    try {
      for (Path input : inputs) {
        if (seen.add(input.toAbsolutePath().normalize())) {
          roots.addAll(open(input));
        }
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** The inputs, in the order of a class path. */
  public List<ClassPathRoot> roots() {
    return List.copyOf(roots);
  }

  /** The classes as one Java release sees them. */
  public ClassPath on(int release) {
    return views.computeIfAbsent(
        Math.max(release, OLDEST_RELEASE), seen -> new ClassPath(roots, dependencies, seen));
  }

  /**
   * The class path that an input stands for: one root, or for a Spring Boot jar or a war, its own
   * classes and then each of its libraries.
   */
  private List<ClassPathRoot> open(Path input) {
    String label = input.toString();
    try {
      BasicFileAttributes attributes = Files.readAttributes(input, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        ArchiveLimits limits = ArchiveLimits.ofFolder(label);
        return rootsOf(label, filesInFolder(input, limits), limits, 0);
      }
      if (!attributes.isRegularFile()) {
        throw new ArchiveException(label, "it is neither a jar nor a folder");
      }
      ArchiveLimits limits = ArchiveLimits.ofJar(label, attributes.size());
      return rootsOf(label, filesInJar(label, input, ZipFile.OPEN_READ, limits), limits, 0);
    } catch (IOException e) {
      throw new ArchiveException(label, e);
    }
  }

  private List<ClassPathRoot> rootsOf(
      String label, Map<String, ArchiveEntry> files, ArchiveLimits limits, int depth) {
    NavigableMap<String, ArchiveEntry> own = new TreeMap<>();
    NavigableMap<String, ArchiveEntry> application = new TreeMap<>();
    List<ClassPathRoot> found = new ArrayList<>();
    files.forEach((path, entry) -> {
      String classes = prefixAmong(CLASS_FOLDERS, path);
      if (!classes.isEmpty()) {
        application.put(path.substring(classes.length()), entry);
      } else if (path.endsWith(".jar") && !prefixAmong(JAR_FOLDERS, path).isEmpty()) {
        found.addAll(nested(label + "!/" + path, entry, limits, depth + 1));
      } else {
        own.put(path, entry);
      }
    });
    own.putAll(application);
    found.add(0, ClassPathRoot.of(label, own));
    return found;
  }

  private static String prefixAmong(List<String> folders, String path) {
    return folders.stream().filter(path::startsWith).findFirst().orElse("");
  }

  /** {@link ZipFile} reads only from a disk, so the jar is copied to a file that it deletes. */
  private List<ClassPathRoot> nested(
      String label, ArchiveEntry jar, ArchiveLimits limits, int depth) {
    limits.countNestedJar(depth);
    Path copy = null;
    try {
      copy = Files.createTempFile("onceback-", ".jar");
      try (OutputStream out = Files.newOutputStream(copy)) {
        jar.copyTo(out);
      }
      int mode = ZipFile.OPEN_READ | ZipFile.OPEN_DELETE;
      return rootsOf(label, filesInJar(label, copy, mode, limits), limits, depth);
    } catch (IOException e) {
      throw new ArchiveException(label + " through a temporary file", e);
    } finally {
      if (copy != null) {
        copy.toFile().delete();
      }
    }
  }

  /** In the jar's order, which for nested jars is that of the class path. */
  private Map<String, ArchiveEntry> filesInJar(
      String label, Path jar, int mode, ArchiveLimits limits) throws IOException {
    ZipArchive archive = ZipArchive.open(label, jar, mode, limits);
    opened.add(archive);
    return archive.files();
  }

  private static Map<String, ArchiveEntry> filesInFolder(Path folder, ArchiveLimits limits)
      throws IOException {
    Map<String, ArchiveEntry> files = new TreeMap<>();
    String label = folder.toString();
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile()) {
              long size = attributes.size();
              limits.countFile(size);
              String path = folder.relativize(file).toString().replace(File.separatorChar, '/');
              files.put(
                  path,
                  new ArchiveEntry(
                      label,
                      path,
                      size,
                      ArchiveEntry.NO_CHECKSUM,
                      () -> Files.newInputStream(file)));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            if (e instanceof FileSystemLoopException) {
              return FileVisitResult.CONTINUE;
            }
            throw new ArchiveException(file.toString(), e);
          }
        });
    return files;
  }

  @Override
  public void close() {
    for (Closeable zip : opened) {
      try {
        zip.close();
      } catch (IOException onlyRead) {
        // Nothing is lost.
      }
    }
  }
}
