package dev.onceback.agent.tool.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.onceback.internal.baseline.Frame;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a frame's file in a repository, since code scanning wants paths from its root. */
public final class SourceFiles {
  /** Bounds the search of a folder that is no repository, such as a container's root. */
  private static final int MOST_ENTRIES = 500_000;

  private static final int HEAD_BYTES = 16_384;
  private static final Pattern SOURCE = Pattern.compile(".*\\.(java|kt|scala|groovy)");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^\uFEFF?\\h*package\\h+([^\\s;]+)");

  /** A build's copies and generated files are not in the repository. */
  private static final Comparator<String> LIKELIEST =
      Comparator.comparing((String path) -> !path.matches("(.*/)?src/.*"))
          .thenComparingInt(String::length)
          .thenComparing(Comparator.naturalOrder());

  private record Wanted(String packageName, String file) {}

  private final Path root;
  private final Map<String, List<Path>> byName = new HashMap<>();
  private final Map<Wanted, Optional<String>> found = new HashMap<>();
  private final Map<String, List<String>> hashes = new HashMap<>();

  public SourceFiles(Path root) throws IOException {
    this.root = root.toRealPath();
    Files.walkFileTree(this.root, new Indexer());
  }

  /** The path from the root, with slashes. */
  Optional<String> find(Frame frame) {
    return found.computeIfAbsent(
        new Wanted(frame.packageName(), fileOf(frame)),
        wanted ->
            byName.getOrDefault(wanted.file(), List.of()).stream()
                .filter(file -> isIn(wanted.packageName(), file))
                .map(this::relative)
                .min(LIKELIEST));
  }

  /** The path from the root or, for a file that is not there, from its source folder. */
  String pathOf(Frame frame) {
    return find(frame)
        .orElseGet(() ->
            (frame.packageName().replace('.', '/') + "/" + fileOf(frame))
                .replaceAll("^/+|/(?=/)", ""));
  }

  /** What {@link LineHashes} makes of the frame's line; empty if there is no such file or line. */
  Optional<String> hashOf(Frame frame) {
    return find(frame)
        .map(path -> hashes.computeIfAbsent(path, this::hashLines))
        .flatMap(lines -> lines.stream().skip(Math.max(0, frame.line() - 1)).findFirst());
  }

  private List<String> hashLines(String path) {
    try {
      return LineHashes.of(new String(Files.readAllBytes(root.resolve(path)), UTF_8));
    } catch (IOException unreadable) {
      return List.of();
    }
  }

  private static String fileOf(Frame frame) {
    if (!frame.file().isEmpty()) {
      return frame.file();
    }
    String simple = frame.className().substring(frame.className().lastIndexOf('.') + 1);
    return simple.split("\\$", 2)[0] + ".java";
  }

  /** Kotlin and Scala need no folder for a package, so the file has the last word. */
  private boolean isIn(String packageName, Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      Matcher declared = PACKAGE.matcher(new String(in.readNBytes(HEAD_BYTES), UTF_8));
      if (packageName.equals(declared.find() ? declared.group(1) : "")) {
        return true;
      }
    } catch (IOException unreadable) {
      // Its folder may still tell.
    }
    return ("/" + relative(file))
        .endsWith("/" + packageName.replace('.', '/') + "/" + file.getFileName());
  }

  private String relative(Path file) {
    StringJoiner path = new StringJoiner("/");
    root.relativize(file).forEach(name -> path.add(name.toString()));
    return path.toString();
  }

  private final class Indexer extends SimpleFileVisitor<Path> {
    private int entries;

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      String name = String.valueOf(folder.getFileName());
      boolean foreign = name.startsWith(".") || name.equals("node_modules");
      return foreign && !folder.equals(root) ? FileVisitResult.SKIP_SUBTREE : next();
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      String name = String.valueOf(file.getFileName());
      if (attributes.isRegularFile() && SOURCE.matcher(name).matches()) {
        byName.computeIfAbsent(name, absent -> new ArrayList<>()).add(file);
      }
      return next();
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
      return next();
    }

    @Override
    public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException unreadable) {
      return FileVisitResult.CONTINUE;
    }

    private FileVisitResult next() {
      return ++entries < MOST_ENTRIES ? FileVisitResult.CONTINUE : FileVisitResult.TERMINATE;
    }
  }
}
