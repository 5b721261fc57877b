package dev.onceback.internal.description;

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
