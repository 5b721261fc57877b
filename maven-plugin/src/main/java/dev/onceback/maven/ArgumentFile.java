package dev.onceback.maven;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * A file that gives {@code java} arguments. Its quoting can express any text, which that of
 * Surefire's {@code argLine} cannot.
 */
final class ArgumentFile {
  private ArgumentFile() {}

  /** Writes the file, and returns the word that stands for it in an {@code argLine}. */
  static String write(Path file, String... arguments) throws IOException {
    Charset platform = Charset.forName(System.getProperty("native.encoding"));
    Files.write(file, Stream.of(arguments).map(ArgumentFile::quote).toList(), platform);
    return "\"@" + file + '"';
  }

  private static String quote(String argument) {
    String escaped =
        argument
            .replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("\r", "\\r");
    return '"' + escaped + '"';
  }
}
