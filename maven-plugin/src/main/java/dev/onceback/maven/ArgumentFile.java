package dev.onceback.maven;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file that gives {@code java} one argument. Its quoting can express any text, which that of
 * Surefire's {@code argLine} cannot.
 */
final class ArgumentFile {
  private ArgumentFile() {}

  /** Writes the file, and returns the word that stands for it in an {@code argLine}. */
  static String write(Path file, String argument) throws IOException {
    String escaped =
        argument
            .replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("\r", "\\r");
    Charset platform = Charset.forName(System.getProperty("native.encoding"));
    Files.writeString(file, '"' + escaped + '"' + System.lineSeparator(), platform);
    return "\"@" + file + '"';
  }
}
