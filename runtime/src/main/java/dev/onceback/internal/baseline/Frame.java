package dev.onceback.internal.baseline;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parts of a frame such as {@code com.acme.App.main(App.java:12)}. A part that is missing is
 * empty, or zero.
 */
public record Frame(String className, String method, String file, int line) {
  private static final Pattern LINE = Pattern.compile(":(\\d{1,9})\\z");

  /** Takes any text, since a report may come from anywhere. */
  public static Frame parse(String text) {
    int open = text.endsWith(")") ? text.lastIndexOf('(') : -1;
    String name = open < 0 ? text : text.substring(0, open);
    String place = open < 0 ? "" : text.substring(open + 1, text.length() - 1);
    Matcher line = LINE.matcher(place);
    boolean numbered = line.find();
    String file = numbered ? place.substring(0, line.start()) : place;
    int dot = name.lastIndexOf('.');
    return new Frame(
        name.substring(0, Math.max(0, dot)),
        name.substring(dot + 1),
        file.equals("Unknown Source") || file.equals("Native Method") ? "" : file,
        numbered ? Integer.parseInt(line.group(1)) : 0);
  }

  /** A frame without a place, for a method such as {@code com.acme.Store#get(java.lang.String)}. */
  public static Frame ofMethod(String method) {
    int hash = method.indexOf('#');
    int open = method.indexOf('(', hash + 1);
    return new Frame(
        method.substring(0, Math.max(0, hash)),
        method.substring(hash + 1, open < 0 ? method.length() : open),
        "",
        0);
  }

  public String packageName() {
    return className.substring(0, Math.max(0, className.lastIndexOf('.')));
  }

  /** What an organisation's packages start with: {@code com.acme}, or {@code okhttp3}. */
  public String vendor() {
    String[] parts = packageName().split("\\.", 3);
    boolean reversedDomain = parts.length > 1 && isTopLevelDomain(parts[0]);
    return reversedDomain ? parts[0] + "." + parts[1] : parts[0];
  }

  private static boolean isTopLevelDomain(String word) {
    return switch (word) {
      case "com", "org", "net", "dev", "edu", "gov", "biz", "info", "software", "tech" -> true;
      default -> word.length() == 2;
    };
  }
}
