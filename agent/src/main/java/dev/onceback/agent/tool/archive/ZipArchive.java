package dev.onceback.agent.tool.archive;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** One jar as it is stored, with no regard to what its paths mean. */
public final class ZipArchive implements Closeable {
  private static final String ENTRY_SIGNATURE = "PK\3\4";
  private static final String END_SIGNATURE = "PK\5\6";

  /** The record that ends a jar, whose last two bytes give the length of the comment after it. */
  private static final int END_BYTES = 22;

  private static final int LONGEST_PREAMBLE = 1 << 20;

  private final String label;
  private final Path path;
  private final ZipFile zip;
  private final Map<String, ZipEntry> entries = new LinkedHashMap<>();

  private ZipArchive(String label, Path path, ZipFile zip) {
    this.label = label;
    this.path = path;
    this.zip = zip;
  }

  /**
   * Opens a jar, which can be read until this is closed.
   *
   * @throws ArchiveException if it is missing, damaged or past a limit
   */
  public static ZipArchive open(Path jar) {
    String label = jar.toString();
    try {
      BasicFileAttributes attributes = Files.readAttributes(jar, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw new ArchiveException(label, "it is not a jar");
      }
      return open(label, jar, ZipFile.OPEN_READ, ArchiveLimits.ofJar(label, attributes.size()));
    } catch (IOException e) {
      throw new ArchiveException(label, e);
    }
  }

  static ZipArchive open(String label, Path jar, int mode, ArchiveLimits limits)
      throws IOException {
    boolean beginsAsZip;
    try (InputStream in = Files.newInputStream(jar)) {
      beginsAsZip = Arrays.equals(in.readNBytes(2), new byte[] {'P', 'K'});
    }
    try {
      ZipArchive archive = new ZipArchive(label, jar, new ZipFile(jar.toFile(), mode));
      archive.list(limits);
      return archive;
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new ArchiveException(
          label, beginsAsZip ? "it is cut short or damaged" : "it is not a jar");
    }
  }

  private void list(ArchiveLimits limits) {
    try {
      for (Enumeration<? extends ZipEntry> all = zip.entries(); all.hasMoreElements(); ) {
        ZipEntry entry = all.nextElement();
        limits.countFile(entry.getSize());
        entries.put(entry.getName(), entry);
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Files and folders, in the jar's order. Of two with one name, the later counts, as in a JVM. */
  public Collection<ZipEntry> entries() {
    return Collections.unmodifiableCollection(entries.values());
  }

  public ArchiveEntry contentOf(ZipEntry entry) {
    return new ArchiveEntry(
        label, entry.getName(), entry.getSize(), entry.getCrc(), () -> zip.getInputStream(entry));
  }

  /** The files by their paths, in the jar's order. */
  public Map<String, ArchiveEntry> files() {
    Map<String, ArchiveEntry> files = new LinkedHashMap<>();
    for (ZipEntry entry : entries.values()) {
      if (!entry.isDirectory()) {
        files.put(entry.getName(), contentOf(entry));
      }
    }
    return files;
  }

  /** A copy of the manifest, which is empty if the jar has none. */
  public Manifest manifest() {
    return ClassPathRoot.of(label, new TreeMap<>(files())).manifest();
  }

  /** The jar's comment, which is bytes in no stated encoding. */
  public byte[] comment() {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      byte[] tail = new byte[(int) Math.min(file.length(), END_BYTES + 0xffff)];
      file.seek(file.length() - tail.length);
      file.readFully(tail);
      String text = new String(tail, StandardCharsets.ISO_8859_1);
      for (int end = text.indexOf(END_SIGNATURE);
          end >= 0;
          end = text.indexOf(END_SIGNATURE, end + 1)) {
        int start = end + END_BYTES;
        if (start <= tail.length
            && start + (text.charAt(start - 2) | text.charAt(start - 1) << 8) == tail.length) {
          return Arrays.copyOfRange(tail, start, tail.length);
        }
      }
      return new byte[0];
    } catch (IOException e) {
      throw new ArchiveException(label, e);
    }
  }

  /** What comes before the first entry: usually nothing, or else a script that launches the jar. */
  public byte[] preamble() {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] start = in.readNBytes(LONGEST_PREAMBLE + ENTRY_SIGNATURE.length());
      int length = new String(start, StandardCharsets.ISO_8859_1).indexOf(ENTRY_SIGNATURE);
      if (length < 0) {
        throw new ArchiveException(
            label,
            "its launch script is longer than the limit of "
                + ArchiveLimits.inWords(LONGEST_PREAMBLE));
      }
      return Arrays.copyOf(start, length);
    } catch (IOException e) {
      throw new ArchiveException(label, e);
    }
  }

  @Override
  public void close() {
    try {
      zip.close();
    } catch (IOException onlyRead) {
      // Nothing is lost.
    }
  }
}
