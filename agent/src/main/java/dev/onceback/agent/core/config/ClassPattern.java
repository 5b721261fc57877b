package dev.onceback.agent.core.config;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses classes and methods: {@code com.acme.*}, {@code com.acme.Store} or {@code
 * com.acme.Store+}, each with an optional {@code #method}. A dot or a slash matches a dot, a slash
 * or a dollar sign.
 *
 * @param text the pattern as the user wrote it
 * @param type the class part, in which {@code *} stands for any characters
 * @param method the method part, or null if there is none
 */
public record ClassPattern(String text, String type, boolean subtypes, @Nullable String method) {
  private static final List<String> JDK_PREFIXES = List.of("java/", "jdk/", "sun/", "com/sun/");

  static ClassPattern parse(String text, Setting setting) {
    if (text.indexOf('.') < 0 && text.indexOf('/') < 0 && setting.value().contains("::" + text)) {
      throw setting.refuse("colons separate patterns. Did you mean '#" + text + "'?");
    }
    int hash = text.indexOf('#');
    String type = (hash < 0 ? text : text.substring(0, hash)).strip();
    String method = hash < 0 ? null : text.substring(hash + 1).strip();
    boolean subtypes = type.endsWith("+");
    type = (subtypes ? type.substring(0, type.length() - 1) : type).strip().replace('.', '/');
    if (type.endsWith("/class")) {
      throw setting.refuse(Setting.quote(text) + " names a file. Leave out '.class'");
    }
    if (type.endsWith("/") && type.length() > 1) {
      throw setting.refuse(
          Setting.quote(text)
              + " ends in a separator. Did you mean '"
              + type.replace('/', '.')
              + "*'?");
    }
    for (String part : type.split("/", -1)) {
      check(part, text, setting);
    }
    if (method != null) {
      check(method, text, setting);
    }
    return new ClassPattern(text, type, subtypes, method);
  }

  private static void check(String part, String text, Setting setting) {
    boolean valid = !part.isEmpty();
    for (int i = 0; valid && i < part.length(); i++) {
      char c = part.charAt(i);
      valid =
          (c >= 'a' && c <= 'z')
              || c == '*'
              || c == '-'
              || Character.isSurrogate(c)
              || (Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c));
    }
    if (!valid) {
      throw setting.refuse(
          Setting.quote(text)
              + " is not a pattern like com.acme.*, com.acme.Store+ or com.acme.Store#get*");
    }
  }

  /** Whether the class part matches this very name, whatever its supertypes. */
  public boolean matchesName(String className) {
    return glob(type, className);
  }

  public boolean matchesMethod(String name) {
    return method == null || glob(method, name);
  }

  /**
   * Whether this pattern may choose the class. The JDK's own must be asked for by their package.
   */
  public boolean mayChoose(String className) {
    return !isJdk(className) || className.startsWith("jdk/proxy") || namesJdk();
  }

  public boolean namesJdk() {
    return isJdk(type) || type.startsWith("javax/");
  }

  private static boolean isJdk(String name) {
    for (int i = 0; i < JDK_PREFIXES.size(); i++) {
      if (name.startsWith(JDK_PREFIXES.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** Goes back only to the latest star, so it takes at most pattern length times text length. */
  private static boolean glob(String pattern, String text) {
    int p = 0;
    int t = 0;
    int star = -1;
    int resume = 0;
    while (t < text.length()) {
      if (p < pattern.length() && pattern.charAt(p) == '*') {
        star = p++;
        resume = t;
      } else if (p < pattern.length() && same(pattern.charAt(p), text.charAt(t))) {
        p++;
        t++;
      } else if (star >= 0) {
        p = star + 1;
        t = ++resume;
      } else {
        return false;
      }
    }
    while (p < pattern.length() && pattern.charAt(p) == '*') {
      p++;
    }
    return p == pattern.length();
  }

  private static boolean same(char wanted, char actual) {
    return wanted == actual || (wanted == '/' && (actual == '$' || actual == '.'));
  }
}
