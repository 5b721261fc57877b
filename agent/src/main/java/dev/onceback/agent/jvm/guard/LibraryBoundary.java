package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.ClassCode;
import dev.onceback.agent.core.match.ClassFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells a library's classes from the application's. A wrapper has the callback's interfaces but not
 * its superclasses, which is safe only if the library cannot know of them.
 */
final class LibraryBoundary {
  private final String location;
  private final String vendor;
  private final Set<String> testedTypes;
  private final List<String> nestedClasses;

  /** Those of {@code library}; none for a rule that guards every call. */
  private final List<ClassPattern> patterns;

  LibraryBoundary(ClassFile owner, CallbackMethod method, String location) {
    this.location = location;
    this.vendor = vendorOf(owner.name());
    this.testedTypes = new HashSet<>(owner.code().testedTypes());
    testedTypes.addAll(method.handling().testedTypes());
    this.patterns =
        method.rule().guardsBoundary() ? method.rule().selection().includes() : List.of();
    this.nestedClasses = owner.code().nestedClasses();
  }

  /** Whether a class is in the guarded class's jar, or is named as one of its library's. */
  boolean contains(String className, @Nullable ProtectionDomain domain) {
    return (!location.isEmpty() && location.equals(locationOf(domain)))
        || (!vendor.isEmpty() && vendorOf(className).equals(vendor));
  }

  boolean isSameAs(LibraryBoundary other) {
    return location.equals(other.location) && vendor.equals(other.vendor);
  }

  /**
   * Whether {@code library} says that a class is the library's own. A leading star says nothing.
   */
  boolean isOwn(Class<?> type) {
    for (ClassPattern pattern : patterns) {
      if (!pattern.type().startsWith("*") && pattern.matchesName(type.getName())) {
        return true;
      }
    }
    return !patterns.isEmpty()
        && vendorOf(type.getName()).equals(vendor)
        && location.contains(".jar")
        && location.equals(locationOf(type.getProtectionDomain()));
  }

  /** False only for a class that is clearly someone else's. */
  boolean mayBeLibrarys(Class<?> type) {
    String theirs = locationOf(type.getProtectionDomain());
    return theirs.isEmpty() || theirs.equals(location) || vendorOf(type.getName()).equals(vendor);
  }

  /**
   * Whether the guarded class casts to a type or tests for it. Nested classes are read only if they
   * could.
   */
  private boolean testsFor(Class<?> type) {
    String name = type.getName().replace('.', '/');
    boolean tests = testedTypes.contains(name);
    if (type.isHidden()
        || type.isAnonymousClass()
        || !locationOf(type.getProtectionDomain()).equals(location)) {
      return tests;
    }
    for (String nested : nestedClasses) {
      try (InputStream in =
          tests || nested.equals(name) ? null : type.getResourceAsStream("/" + nested + ".class")) {
        tests |= in != null && ClassCode.read(in.readAllBytes()).testedTypes().contains(name);
      } catch (IOException unreadable) {
        return true;
      }
    }
    return tests;
  }

  /**
   * Checks a class that the wrapper will not extend.
   *
   * @param type the callback's class or one of its superclasses
   */
  void checkUnknownToLibrary(Class<?> type, Class<?> callbackClass) throws UnwrappableException {
    if (testsFor(type)) {
      throw new UnwrappableException("is a " + type.getName() + ", which the library tests for");
    }
    if (type == callbackClass) {
      return;
    }
    String theirs = locationOf(type.getProtectionDomain());
    boolean sibling =
        vendorOf(type.getName()).equals(vendor)
            && !theirs.equals(locationOf(callbackClass.getProtectionDomain()));
    if (!theirs.isEmpty() && (theirs.equals(location) || sibling)) {
      throw new UnwrappableException("extends the library's own " + type.getName());
    }
  }

  /** The first two parts of the package, which a library's jars have in common. */
  private static String vendorOf(String className) {
    int last = className.lastIndexOf('.');
    int second = className.indexOf('.', className.indexOf('.') + 1);
    return className.substring(0, Math.max(0, second < 0 ? last : second));
  }

  /** The URL of a jar or folder; empty for the JDK and for generated classes. */
  static String locationOf(@Nullable ProtectionDomain domain) {
    CodeSource source = domain == null ? null : domain.getCodeSource();
    URL url = source == null ? null : source.getLocation();
    return url == null || url.getProtocol().equals("jrt") ? "" : url.toString();
  }

  /** The name of the jar or folder, or else of the module. */
  static String describe(String location, Module module) {
    int end = location.length();
    while (end > 0 && "/!".indexOf(location.charAt(end - 1)) >= 0) {
      end--;
    }
    String name =
        location.substring(location.lastIndexOf('/', end - 1) + 1, end).replace("%20", " ");
    return name.isEmpty() && module.isNamed() ? module.getName() : name;
  }
}
