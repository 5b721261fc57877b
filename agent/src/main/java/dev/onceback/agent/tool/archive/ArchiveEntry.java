package dev.onceback.agent.tool.archive;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.CRC32;

/** A file in a jar or a class folder. It never yields more bytes than it declares. */
public final class ArchiveEntry {
  static final long NO_CHECKSUM = -1;

  interface Opener {
    InputStream open() throws IOException;
  }

  private final String input;
  private final String path;
  private final long size;
  private final long checksum;
  private final Opener opener;

  ArchiveEntry(String input, String path, long size, long checksum, Opener opener) {
    this.input = input;
    this.path = path;
    this.size = size;
    this.checksum = checksum;
    this.opener = opener;
  }

  /** The name of the jar that holds it, without any folder; empty if it lies in a folder. */
  public String jarName() {
    int folder = Math.max(input.lastIndexOf('/'), input.lastIndexOf(File.separatorChar));
    return checksum == NO_CHECKSUM ? "" : input.substring(folder + 1);
  }

  /** The whole content, of a file that has to be parsed. */
  public byte[] read() {
    if (size > ArchiveLimits.PARSED_BYTES) {
      throw new ArchiveException(
          input,
          path
              + " is larger than the limit of "
              + ArchiveLimits.inWords(ArchiveLimits.PARSED_BYTES));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream((int) size);
    try {
      copyTo(bytes);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  /**
   * Copies the content.
   *
   * @throws IOException only if it cannot be written
   * @throws ArchiveException if it cannot be read
   */
  public void copyTo(OutputStream out) throws IOException {
    byte[] buffer = new byte[(int) Math.min(size + 1, 1 << 16)];
    CRC32 actual = new CRC32();
    long copied = 0;
    try (InputStream in = open()) {
      for (int count; (count = read(in, buffer)) >= 0; ) {
        copied += count;
        if (copied > size) {
          throw damaged();
        }
        actual.update(buffer, 0, count);
        out.write(buffer, 0, count);
      }
    }
    if (copied != size || (checksum != NO_CHECKSUM && checksum != actual.getValue())) {
      throw damaged();
    }
  }

  private InputStream open() {
    try {
      return opener.open();
    } catch (IOException e) {
      throw new ArchiveException(path + " in " + input, e);
    }
  }

  private int read(InputStream in, byte[] buffer) {
    try {
      return in.read(buffer);
    } catch (IOException e) {
      throw checksum == NO_CHECKSUM ? new ArchiveException(path + " in " + input, e) : damaged();
    }
  }

  ArchiveException damaged() {
    return new ArchiveException(input, path + " is damaged");
  }
}
