package dev.onceback.agent.tool.scan;

import java.util.HexFormat;

/** Keeps output that a program will read safe from the console's character set. */
public final class Ascii {
  private Ascii() {}

  /** Uses the Unicode escapes that JSON and properties files share. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c <= '~') {
        escaped.append(c);
      } else {
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return escaped.toString();
  }
}
