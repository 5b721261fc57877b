package dev.onceback.agent.core.config;

import dev.onceback.internal.description.ClassPattern;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the pattern that a user probably meant, when theirs matches no class. */
public final class PatternSpelling {
  private static final int SLIPS_IN_CLASS_NAME = 2;

  private PatternSpelling() {}

  /** The pattern with the nearest of these classes or of their packages; null if none is near. */
  public static @Nullable String nearest(ClassPattern pattern, Collection<String> classNames) {
    String type = pattern.type().replace('/', '.');
    String members =
        (pattern.subtypes() ? "+" : "") + (pattern.method() == null ? "" : "#" + pattern.method());
    Set<String> packages = packagesOf(classNames);
    int star = type.indexOf('*');
    if (star < 0) {
      String className =
          packages.contains(type) ? null : closest(type, classNames, SLIPS_IN_CLASS_NAME);
      if (className != null) {
        return className + members;
      }
      // A package without its star, unless it ends as a class's name does.
      if (!Character.isUpperCase(type.charAt(type.lastIndexOf('.') + 1))) {
        String whole = closestPackage(type, packages);
        return whole == null ? null : whole + ".*" + members;
      }
    }
    int end = type.lastIndexOf('.', star < 0 ? type.length() : star);
    if (star > 0 && star > end + 1 && !Character.isUpperCase(type.charAt(end + 1))) {
      end = star; // As in com.acem*.
    }
    if (end < 0 || packages.contains(type.substring(0, end))) {
      return null;
    }
    String meant = closestPackage(type.substring(0, end), packages);
    return meant == null ? null : meant + type.substring(end) + members;
  }

  private static Set<String> packagesOf(Collection<String> classNames) {
    Set<String> packages = new HashSet<>();
    for (String name : classNames) {
      int dot = name.lastIndexOf('.');
      while (dot > 0 && packages.add(name.substring(0, dot))) {
        dot = name.lastIndexOf('.', dot - 1);
      }
    }
    return packages;
  }

  private static @Nullable String closestPackage(String typed, Set<String> packages) {
    return closest(typed, packages, Math.max(1, typed.length() * 2 / 5));
  }

  private static @Nullable String closest(String typed, Collection<String> names, int farthest) {
    String best = null;
    int least = farthest;
    for (String name : names) {
      if (Math.abs(name.length() - typed.length()) > least) {
        continue;
      }
      int distance = Spelling.distance(typed, name.toLowerCase(Locale.ROOT));
      if (distance < least || (distance == least && (best == null || name.compareTo(best) < 0))) {
        best = name;
        least = distance;
      }
    }
    return best;
  }
}
