package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.file.AtomicFile;
import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.agent.tool.archive.ArchiveEntry;
import dev.onceback.agent.tool.archive.ClassPathRoot;
import dev.onceback.agent.tool.archive.JarSignatures;
import dev.onceback.agent.tool.archive.JarWriter;
import dev.onceback.agent.tool.archive.ZipArchive;
import dev.onceback.agent.tool.survey.Diagnostics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/** Writes the copy of one input, whole or not at all. */
public final class WovenCopy {
  /** Marks a folder as one that {@code weave} wrote, and so may replace. */
  private static final String MARKER = ".onceback-woven";

  private final Path source;
  private final ClassPathRoot input;
  private final SortedMap<String, byte[]> changes;
  private final boolean unsigns;

  /** Takes the input as a path and as it was read, and its changed or new files. */
  public WovenCopy(
      Path source, ClassPathRoot input, SortedMap<String, byte[]> changes, Diagnostics remarks) {
    this.source = source;
    this.input = input;
    this.changes = new TreeMap<>(changes);
    this.unsigns =
        !changes.isEmpty() && input.files().keySet().stream().anyMatch(JarSignatures::isSignature);
    if (unsigns) {
      remarks.warn(
          source + " is signed. Weaving breaks a signature, so the copy has none: sign it again.");
    }
  }

  /** Throws if writing there would destroy something. */
  public static void checkDestination(Path source, Path destination) throws IOException {
    if (!Files.isDirectory(source)) {
      if (Files.isDirectory(destination)) {
        throw new FileSystemException(destination.toString(), null, "it is a folder");
      }
    } else if (Files.exists(destination) && !Files.exists(destination.resolve(MARKER))) {
      String[] content = destination.toFile().list();
      if (content == null || content.length > 0) {
        String reason =
            content == null ? "it is not a folder" : "it holds files that weave did not write";
        throw new FileSystemException(destination.toString(), null, reason);
      }
    }
  }

  public void writeTo(Path destination) throws IOException {
    if (Files.isDirectory(source)) {
      writeFolder(destination);
      return;
    }
    AtomicFile file = AtomicFile.at(destination);
    file.discardDraftAtExit();
    file.replace(changes.isEmpty() ? out -> Files.copy(source, out) : this::writeJar);
  }

  private void writeJar(OutputStream out) throws IOException {
    try (ZipArchive jar = ZipArchive.open(source)) {
      out.write(jar.preamble());
      JarWriter copy = new JarWriter(out);
      Map<String, byte[]> unwritten = new TreeMap<>(changes);
      for (ZipEntry entry : jar.entries()) {
        String path = entry.getName();
        byte[] changed =
            unsigns && path.equalsIgnoreCase(JarFile.MANIFEST_NAME)
                ? unsignedManifest()
                : unwritten.remove(path);
        if (changed != null) {
          copy.add(path, changed);
        } else if (!isDropped(path)) {
          copy.copy(entry, jar.contentOf(entry));
        }
      }
      for (Map.Entry<String, byte[]> added : unwritten.entrySet()) {
        copy.add(added.getKey(), added.getValue());
      }
      copy.finishWith(jar.comment());
      copy.close();
    }
  }

  /** A class that was compiled again since it was last woven leaves its old wrappers behind. */
  private boolean isDropped(String path) {
    int mark = path.indexOf(WrapperClass.MARK);
    return (unsigns && JarSignatures.isSignature(path))
        || (mark >= 0 && changes.containsKey(path.substring(0, mark) + ".class"));
  }

  private byte[] unsignedManifest() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    JarSignatures.withoutDigests(input.manifest()).write(bytes);
    return bytes.toByteArray();
  }

  /** Builds the folder beside its place, and renames it. */
  private void writeFolder(Path given) throws IOException {
    Path destination =
        Files.exists(given) ? given.toRealPath() : given.toAbsolutePath().normalize();
    Path parent = Files.createDirectories(Objects.requireNonNull(destination.getParent()));
    Path scratch = Files.createTempDirectory(parent, ".onceback-");
    try {
      Path draft = Files.createDirectory(scratch.resolve("new"));
      fill(draft);
      if (Files.exists(destination)) {
        Files.move(destination, scratch.resolve("old"), StandardCopyOption.ATOMIC_MOVE);
      }
      Files.move(draft, destination, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      try (Stream<Path> left = Files.walk(scratch)) {
        left.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
  }

  private void fill(Path folder) throws IOException {
    for (Map.Entry<String, ArchiveEntry> file : input.files().entrySet()) {
      if (!isDropped(file.getKey())) {
        try (OutputStream out = Files.newOutputStream(place(folder, file.getKey()))) {
          file.getValue().copyTo(out);
        }
      }
    }
    Path manifest = source.resolve(JarFile.MANIFEST_NAME);
    if (Files.isRegularFile(manifest)) {
      Files.write(
          place(folder, JarFile.MANIFEST_NAME),
          unsigns ? unsignedManifest() : Files.readAllBytes(manifest));
    }
    for (Map.Entry<String, byte[]> file : changes.entrySet()) {
      Files.write(place(folder, file.getKey()), file.getValue());
    }
    Files.writeString(
        folder.resolve(MARKER), "Onceback's weave wrote this folder, and may replace all of it.\n");
  }

  private static Path place(Path folder, String path) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    return file;
  }
}
