package dev.onceback.agent.tool.archive;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a jar whose bytes depend only on what goes into it. */
public final class JarWriter extends ZipOutputStream {
  /** A local time, which a zip file stores alike in every time zone. */
  private static final LocalDateTime TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

  public JarWriter(OutputStream out) {
    super(out);
  }

  /** A compressed jar of these files. */
  public static byte[] pack(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarWriter jar = new JarWriter(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        jar.add(file.getKey(), file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static ZipEntry entry(String path) {
    ZipEntry entry = new ZipEntry(path);
    entry.setTimeLocal(TIME);
    return entry;
  }

  public void copy(ZipEntry entry, ArchiveEntry content) throws IOException {
    ZipEntry copy = new ZipEntry(entry);
    copy.setCompressedSize(-1);
    putNextEntry(copy);
    content.copyTo(this);
  }

  /** Adds a compressed file. */
  public void add(String path, byte[] content) throws IOException {
    putNextEntry(entry(path));
    write(content);
  }

  /** Uncompressed, as in the agent's own jar, where inflating showed in start-up. */
  public void store(String path, byte[] content) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(content);
    ZipEntry entry = entry(path);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(content.length);
    entry.setCrc(checksum.getValue());
    putNextEntry(entry);
    write(content);
  }

  /**
   * Ends the jar with a comment in any encoding, which {@link #setComment} could not write. A jar
   * without one ends in the two bytes of its length.
   */
  public void finishWith(byte[] comment) throws IOException {
    closeEntry();
    OutputStream file = out;
    ByteArrayOutputStream directory = new ByteArrayOutputStream();
    out = directory;
    finish();
    out = file;
    file.write(directory.toByteArray(), 0, directory.size() - 2);
    file.write(new byte[] {(byte) comment.length, (byte) (comment.length >> 8)});
    file.write(comment);
  }
}
