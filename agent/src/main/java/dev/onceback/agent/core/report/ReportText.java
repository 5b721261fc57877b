package dev.onceback.agent.core.report;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Loads a report's text. The agent writes UTF-8, but an editor or PowerShell may have saved it
 * since.
 */
public final class ReportText {
  /** About twice what the agent's own limits let a report reach. */
  public static final int MOST_MEGABYTES = 64;

  private static final int MOST_BYTES = MOST_MEGABYTES << 20;

  private ReportText() {}

  public static String of(Path file) throws IOException {
    if (Files.size(file) > MOST_BYTES) {
      throw tooLarge();
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1); // A pipe tells no size.
      if (bytes.length > MOST_BYTES) {
        throw tooLarge();
      }
      return decode(bytes);
    }
  }

  /** A character that is cut off at the end is left out, for the parser to find the text short. */
  private static String decode(byte[] bytes) throws IOException {
    Charset charset = charsetOf(bytes);
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    if (charset.newDecoder().decode(in, out, false).isError()) {
      throw new IOException("it is not " + charset + " text (see byte " + in.position() + ")");
    }
    String text = out.flip().toString();
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** JSON starts with an ASCII character, so UTF-16 shows even without a byte-order mark. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    int start = Byte.toUnsignedInt(bytes[0]) << 8 | Byte.toUnsignedInt(bytes[1]);
    if (start == 0xFEFF || start == 0xFFFE) {
      return UTF_16;
    }
    return bytes[0] == 0 ? UTF_16BE : bytes[1] == 0 ? UTF_16LE : UTF_8;
  }

  private static IOException tooLarge() {
    return new IOException("it is larger than " + MOST_MEGABYTES + " MB, the limit for a report");
  }
}
