package dev.onceback.internal.guard;

import dev.onceback.internal.description.ClassNames;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.SiteDescription;
import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells a library's classes from the application's. As a predicate, it is {@link #mayBeLibrarys}.
 */
public final class LibraryBoundary implements Predicate<Class<?>> {
  private final String location;
  private final String vendor;

  /** Those of {@code library}; none for a rule that guards every call. */
  private final List<ClassPattern> patterns;

  /** Whether the guarded class is in a jar that is not known to be the application's own. */
  private final boolean isDependency;

  /** The location is as {@link #locationOf} gives it for the guarded class. */
  public LibraryBoundary(SiteDescription site, String location) {
    this.location = location;
    this.vendor = ClassNames.vendorOf(site.owner());
    this.patterns = site.library();
    this.isDependency = isJar(location) && !holdsMainClass();
  }

  /** The launcher's first word is the main class, or the jar that names it. */
  private boolean holdsMainClass() {
    String main = System.getProperty("sun.java.command", "").split(" ", 2)[0].replace('\\', '/');
    String last = main.substring(main.lastIndexOf('/') + 1);
    return last.endsWith(".jar")
        ? location.endsWith("/" + last)
        : !vendor.isEmpty() && ClassNames.vendorOf(last).equals(vendor);
  }

  private static boolean isJar(String location) {
    return location.endsWith(".jar") || location.endsWith(".jar!/");
  }

  /** Whether a class is in the guarded class's jar, or is named as one of its library's. */
  public boolean contains(String className, @Nullable ProtectionDomain domain) {
    return (!location.isEmpty() && location.equals(locationOf(domain)))
        || (!vendor.isEmpty() && hasSameVendor(className));
  }

  public boolean hasSameVendor(String className) {
    return ClassNames.vendorOf(className).equals(vendor);
  }

  public String location() {
    return location;
  }

  public boolean isSameAs(LibraryBoundary other) {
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
        && hasSameVendor(type.getName())
        && location.contains(".jar")
        && location.equals(locationOf(type.getProtectionDomain()));
  }

  /** Whether a callback's class is part of the same third-party library as the guarded method. */
  boolean isInternal(Class<?> type) {
    return isDependency
        && hasSameVendor(type.getName())
        && isJar(locationOf(type.getProtectionDomain()));
  }

  /** False only for a class that is clearly someone else's. */
  public boolean mayBeLibrarys(Class<?> type) {
    String theirs = locationOf(type.getProtectionDomain());
    return theirs.isEmpty() || theirs.equals(location) || hasSameVendor(type.getName());
  }

  @Override
  public boolean test(Class<?> type) {
    return mayBeLibrarys(type);
  }

  /** The URL of a jar or folder; empty for the JDK and for generated classes. */
  public static String locationOf(@Nullable ProtectionDomain domain) {
    CodeSource source = domain == null ? null : domain.getCodeSource();
    URL url = source == null ? null : source.getLocation();
    return url == null || url.getProtocol().equals("jrt") ? "" : url.toString();
  }

  /** The name of the jar or folder, or else of the module. */
  public static String describe(String location, Module module) {
    int end = location.length();
    while (end > 0 && "/!".indexOf(location.charAt(end - 1)) >= 0) {
      end--;
    }
    String name =
        location.substring(location.lastIndexOf('/', end - 1) + 1, end).replace("%20", " ");
    return name.isEmpty() && module.isNamed() ? module.getName() : name;
  }
}
