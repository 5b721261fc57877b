package dev.onceback.agent.core.config;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * Reads a properties file as people save it. {@link java.util.Properties} will not do: it eats the
 * backslashes of a Windows path, takes a byte-order mark for part of a key, and knows no line
 * numbers.
 */
final class PropertiesFile {
  static final int MOST_BYTES = 1 << 20;

  /** Stands in for each byte that is not UTF-8. In a comment that is harmless. */
  private static final char UNDECODED = '\ufffd';

  private PropertiesFile() {}

  /** Avoids channels, which would load the JDK's network library before main can configure it. */
  static SettingSource read(Setting config) {
    File file = new File(config.value());
    try (InputStream in = new FileInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw config.refuse("the file is larger than 1 MiB");
      }
      return parse(bytes, config.value());
    } catch (IOException e) {
      if (file.isDirectory()) {
        throw config.refuse("it is a folder, not a file");
      }
      throw config.refuse(
          file.exists()
              ? "the file cannot be read: " + e.getMessage()
              : "there is no file " + file.getAbsolutePath());
    }
  }

  static SettingSource parse(byte[] bytes, String file) {
    String text = decode(bytes, file).replace("\r\n", "\n").replace('\r', '\n');
    String[] lines = text.split("\n", -1);
    SettingSource source = new SettingSource();
    for (int i = 0; i < lines.length; i++) {
      String origin = file + ", line " + (i + 1);
      String first = lines[i].replace('\ufeff', ' ').replace('\u00a0', ' ').strip();
      if (first.isEmpty() || first.charAt(0) == '#' || first.charAt(0) == '!') {
        continue;
      }
      int end = endOfKey(first);
      String name = first.substring(0, end);
      Key key = Key.named(Setting.unquote(name));
      boolean path = key != null && key.form == Key.Form.PATH;
      StringBuilder value = new StringBuilder(afterSeparator(first, end));
      // A folder may end in a backslash.
      while (!path && endsInEscape(value) && i + 1 < lines.length) {
        value.setLength(value.length() - 1);
        value.append(lines[++i].strip());
      }
      if (name.indexOf(UNDECODED) >= 0 || value.indexOf(String.valueOf(UNDECODED)) >= 0) {
        throw Setting.refuse(
            name, origin, "it has characters of an unknown code page. Save the file as UTF-8");
      }
      String written = value.toString();
      Setting setting = Setting.of(name, path ? unescapePath(written) : unescape(written), origin);
      if (mayHaveComment(written)) {
        throw setting.refuse(
            "a comment needs a line of its own. If the '#' is part of the value, put the value in quotes");
      }
      source.add(setting);
    }
    return source;
  }

  /** A file from which {@link #parse} reads the same settings, all but {@code config}. */
  static byte[] format(SettingSource source) {
    StringBuilder text = new StringBuilder();
    for (Setting setting : source.all()) {
      if (endOfKey(setting.name()) < setting.name().length()) {
        throw setting.refuse("a rule whose name has a space or a colon cannot be stored");
      }
      if (setting.key() != Key.CONFIG) {
        text.append(setting.name()).append('=').append(escape(setting.value())).append('\n');
      }
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static String escape(String value) {
    StringBuilder escaped = new StringBuilder();
    for (char c : value.replace("\\", "\\\\").replace(" #", " \\#").toCharArray()) {
      if (c < ' ' || c > '~') {
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }

  /** Read as a value, {@code com.acme.* # cache} would choose only the methods named cache. */
  private static boolean mayHaveComment(String value) {
    boolean quoted = Setting.unquote(value).length() < value.length();
    return !quoted && (value.contains(" #") || value.contains("\t#"));
  }

  private static String decode(byte[] bytes, String file) {
    Charset charset = StandardCharsets.UTF_8;
    if (bytes.length >= 2
        && (bytes[1] == 0 || (bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe))) {
      charset = StandardCharsets.UTF_16LE;
    } else if (bytes.length >= 2
        && (bytes[0] == 0 || (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff))) {
      charset = StandardCharsets.UTF_16BE;
    }
    String text = new String(bytes, charset);
    if (text.indexOf('\0') >= 0) {
      throw new ConfigException(
          "The file " + file + " is not text in UTF-8 or UTF-16. Save it as UTF-8.");
    }
    return text;
  }

  private static int endOfKey(String line) {
    int end = 0;
    while (end < line.length() && "=: \t".indexOf(line.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  private static String afterSeparator(String line, int endOfKey) {
    String rest = line.substring(endOfKey).strip();
    return rest.startsWith("=") || rest.startsWith(":") ? rest.substring(1).strip() : rest;
  }

  private static boolean endsInEscape(CharSequence value) {
    int backslashes = 0;
    while (backslashes < value.length() && value.charAt(value.length() - 1 - backslashes) == '\\') {
      backslashes++;
    }
    return backslashes % 2 == 1;
  }

  /** A path with a backslash that is no escape was typed as Windows shows it, and stays so. */
  private static String unescapePath(String value) {
    for (int i = value.indexOf('\\'); i >= 0; i = value.indexOf('\\', i + 2)) {
      if (!isUnicodeEscape(value, i)
          && (i + 1 == value.length() || "\\:=#! ".indexOf(value.charAt(i + 1)) < 0)) {
        return value;
      }
    }
    return unescape(value);
  }

  private static String unescape(String value) {
    if (value.indexOf('\\') < 0) {
      return value;
    }
    StringBuilder plain = new StringBuilder(value.length());
    for (int i = 0; i < value.length(); i++) {
      if (isUnicodeEscape(value, i)) {
        plain.append((char) Integer.parseInt(value, i + 2, i + 6, 16));
        i += 5;
      } else if (value.charAt(i) != '\\') {
        plain.append(value.charAt(i));
      } else if (++i < value.length()) {
        if ("\\:=#! ".indexOf(value.charAt(i)) < 0) {
          plain.append('\\'); // Refused later, by name, rather than silently dropped.
        }
        plain.append(value.charAt(i));
      }
    }
    return plain.toString();
  }

  private static boolean isUnicodeEscape(String value, int at) {
    boolean escape = value.startsWith("\\u", at) && at + 6 <= value.length();
    for (int i = at + 2; escape && i < at + 6; i++) {
      escape = Character.digit(value.charAt(i), 16) >= 0;
    }
    return escape;
  }
}
