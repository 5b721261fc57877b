package dev.onceback.agent.tool.archive;

import java.util.Locale;

/**
 * What one input may hold, with the jars inside it. Declared sizes are counted, so an input is
 * refused before it is unpacked; {@link ArchiveEntry} holds each file to what it declared.
 */
final class ArchiveLimits {
  private static final long MIB = 1 << 20;
  private static final long GIB = 1 << 30;

  /** For a class file or a manifest, which is held in memory. */
  static final long PARSED_BYTES = 16 * MIB;

  private static final long UNPACKED_BYTES = 4 * GIB;
  private static final int FILES = 1_000_000;
  private static final int NESTED_JARS = 2_000;
  private static final int DEPTH = 2;

  /** Real jars unpack to a few times their size. Small ones may do as they like. */
  private static final int RATIO = 100;

  private static final long EXEMPT_FROM_RATIO = 128 * MIB;

  private final String input;
  private final long packedBytes;
  private long bytes;
  private int files;
  private int jars;

  private ArchiveLimits(String input, long packedBytes) {
    this.input = input;
    this.packedBytes = packedBytes;
  }

  static ArchiveLimits ofJar(String input, long packedBytes) {
    return new ArchiveLimits(input, packedBytes);
  }

  static ArchiveLimits ofFolder(String input) {
    return new ArchiveLimits(input, UNPACKED_BYTES);
  }

  void countFile(long size) {
    if (++files > FILES) {
      throw refusal("it holds more than the limit of %,d files", FILES);
    }
    if (size < 0 || size > UNPACKED_BYTES - bytes) {
      throw refusal("it holds more than the limit of %s", inWords(UNPACKED_BYTES));
    }
    bytes += size;
    if (bytes > EXEMPT_FROM_RATIO && bytes / RATIO > packedBytes) {
      throw refusal("it unpacks to more than the limit of %d times its size", RATIO);
    }
  }

  void countNestedJar(int depth) {
    if (depth > DEPTH) {
      throw refusal("its jars are nested deeper than the limit of %d levels", DEPTH);
    }
    if (++jars > NESTED_JARS) {
      throw refusal("it holds more than the limit of %,d jars", NESTED_JARS);
    }
  }

  static String inWords(long bytes) {
    return bytes >= GIB ? bytes / GIB + " GiB" : bytes / MIB + " MiB";
  }

  private ArchiveException refusal(String format, Object limit) {
    return new ArchiveException(input, String.format(Locale.ROOT, format, limit));
  }
}
