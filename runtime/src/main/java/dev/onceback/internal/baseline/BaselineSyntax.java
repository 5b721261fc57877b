package dev.onceback.internal.baseline;

import dev.onceback.internal.finding.Kind;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One line of a baseline: {@code KIND METHOD from CALLER}, and perhaps a comment.
 *
 * <p>A bare field must have its usual form, so that a typo or a cut is noticed. Any other text is
 * quoted. Lines are written in ASCII, with Unicode escapes, so that no editor's encoding alters
 * them.
 */
final class BaselineSyntax {
  private static final List<String> KINDS = Stream.of(Kind.values()).map(Kind::label).toList();
  private static final Pattern METHOD = Pattern.compile("[^#()]++#[^#()]++\\([^#()]*+\\)");
  private static final Pattern CALLER = Pattern.compile("\\*|[^#():]+\\.[^#():.]++");

  private static final String FIELD = "(\"[^\"]*+\"|[^\\h\"]++)";
  private static final Pattern LINE =
      Pattern.compile(
          FIELD + "\\h++" + FIELD + "\\h++from\\h++" + FIELD + "(?:\\h++#.*)?", Pattern.DOTALL);
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4}))?");

  private BaselineSyntax() {}

  static String format(BaselineEntry entry) {
    return field(entry.kind(), KINDS.contains(entry.kind()))
        + " "
        + field(entry.method(), METHOD.matcher(entry.method()).matches())
        + " from "
        + field(entry.caller(), CALLER.matcher(entry.caller()).matches());
  }

  private static String field(String text, boolean usual) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == '"' || c == '\\') {
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        escaped.append(c);
      }
    }
    return usual && !text.contains(" ") ? escaped.toString() : "\"" + escaped + "\"";
  }

  /** The message of an exception is a phrase to follow "line 3 ". */
  static BaselineEntry parse(String line) throws IOException {
    Matcher fields = LINE.matcher(line);
    if (!fields.matches()) {
      throw new IOException("is not of the form KIND METHOD from CALLER");
    }
    String kind = fields.group(1);
    String method = fields.group(2);
    String caller = fields.group(3);
    return new BaselineEntry(
        text(kind, KINDS.contains(kind), "one of " + String.join(", ", KINDS)),
        text(method, METHOD.matcher(method).matches(), "a method like com.acme.Store#get(int)"),
        text(caller, CALLER.matcher(caller).matches(), "a caller like com.acme.App.load, or *"));
  }

  private static String text(String field, boolean usual, String expected) throws IOException {
    boolean quoted = field.startsWith("\"");
    if (!quoted && !usual) {
      throw new IOException("has '" + abridged(field) + "', which is not " + expected);
    }
    if (field.chars().anyMatch(c -> Character.isISOControl(c) || c == '\uFFFD')) {
      throw new IOException("has a character that is not text");
    }
    StringBuilder text = new StringBuilder();
    Matcher escape = ESCAPE.matcher(quoted ? field.substring(1, field.length() - 1) : field);
    while (escape.find()) {
      if (escape.group(1) == null) {
        throw new IOException("has a backslash without a u and four hexadecimal digits after it");
      }
      escape.appendReplacement(text, "");
      text.append((char) HexFormat.fromHexDigits(escape.group(1)));
    }
    return escape.appendTail(text).toString();
  }

  private static String abridged(String field) {
    return field.length() > 200 ? field.substring(0, 200) + "..." : field;
  }
}
