package dev.onceback.internal.baseline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;

/** Decodes a file that starts with an ASCII character or a byte-order mark, whatever saved it. */
final class EditedText {
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

  private EditedText() {}

  /** Joining files leaves marks inside the text, and a web page leaves no-break spaces. */
  static List<String> lines(byte[] bytes) {
    return decode(bytes).replace("\uFEFF", "").replace('\u00a0', ' ').lines().toList();
  }

  private static String decode(byte[] bytes) {
    for (Charset wide : List.of(UTF_32BE, UTF_32LE, UTF_16BE, UTF_16LE)) {
      if (startsAs(wide, bytes)) {
        return new String(bytes, wide);
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException aLegacyCodePage) {
      return new String(bytes, ISO_8859_1);
    }
  }

  private static boolean startsAs(Charset charset, byte[] bytes) {
    int width = "#".getBytes(charset).length;
    if (bytes.length < width) {
      return false;
    }
    // The UTF-32 decoders swallow a mark.
    String first = new String(bytes, 0, width, charset);
    return first.isEmpty()
        || first.equals("\uFEFF")
        || (first.charAt(0) > 0 && first.charAt(0) < 128);
  }
}
