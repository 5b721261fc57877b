package dev.onceback.agent.core.match;

import dev.onceback.internal.description.ClassPattern;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells whether a class has a supertype that a {@code Type+} pattern names. The JVM offers a class
 * before it loads the supertypes, so they are read as resources, each at most once.
 */
public final class SubtypeFilter {
  private final List<ClassPattern> patterns;
  private final ClassSource source;
  private final Map<String, Boolean> verdicts = new ConcurrentHashMap<>();
  private final boolean looksInJdk;

  /**
   * The start of each library's names, of which a class must have one if no other pattern is given.
   */
  private final List<String> prefixes = new ArrayList<>();

  SubtypeFilter(List<ClassPattern> subtypes, List<ClassPattern> libraries, ClassSource source) {
    this.patterns = new ArrayList<>(subtypes);
    patterns.addAll(libraries);
    for (ClassPattern library : subtypes.isEmpty() ? libraries : List.<ClassPattern>of()) {
      int star = library.type().indexOf('*');
      String start = star < 0 ? library.type() : library.type().substring(0, star);
      prefixes.add(start.substring(0, start.indexOf('/', start.indexOf('/') + 1) + 1));
    }
    this.source = source;
    boolean jdk = false;
    for (ClassPattern pattern : patterns) {
      jdk |= pattern.namesJdk() || pattern.type().startsWith("*");
    }
    looksInJdk = jdk;
  }

  public boolean matches(String name, byte[] classFile) {
    return !patterns.isEmpty()
        && !NameFilter.isOffLimits(name)
        && mentionsLibrary(classFile)
        && anySupertypeMatches(classFile, new ArrayList<>());
  }

  /** Spares most classes the reading of their supertypes. */
  private boolean mentionsLibrary(byte[] classFile) {
    String text = prefixes.isEmpty() ? "" : new String(classFile, StandardCharsets.ISO_8859_1);
    for (String prefix : prefixes) {
      if (text.contains(prefix)) {
        return true;
      }
    }
    return prefixes.isEmpty();
  }

  /** The same for a class that is already loaded. */
  public boolean matches(Class<?> loaded) {
    return !NameFilter.isOffLimits(loaded.getName().replace('.', '/')) && isOrExtendsMatch(loaded);
  }

  private boolean isOrExtendsMatch(Class<?> type) {
    boolean verdict =
        isNamed(type.getName())
            || (type.getSuperclass() != null && isOrExtendsMatch(type.getSuperclass()));
    for (Class<?> implemented : type.getInterfaces()) {
      verdict = verdict || isOrExtendsMatch(implemented);
    }
    return verdict;
  }

  private boolean isNamed(String name) {
    for (ClassPattern pattern : patterns) {
      if (pattern.matchesName(name)) {
        return true;
      }
    }
    return false;
  }

  private boolean anySupertypeMatches(byte[] classFile, List<String> path) {
    for (String supertype : ClassHeader.supertypes(classFile)) {
      if (isOrExtendsMatch(supertype, path)) {
        return true;
      }
    }
    return false;
  }

  private boolean isOrExtendsMatch(String name, List<String> path) {
    if (!looksInJdk && name.startsWith("java/")) {
      return false;
    }
    Boolean known = verdicts.get(name);
    if (known != null) {
      return known;
    }
    boolean verdict = isNamed(name);
    if (!verdict && !path.contains(name)) {
      byte[] bytes = source.find(name);
      path.add(name);
      verdict = bytes != null && anySupertypeMatches(bytes, path);
      path.remove(path.size() - 1);
    }
    verdicts.put(name, verdict);
    return verdict;
  }
}
