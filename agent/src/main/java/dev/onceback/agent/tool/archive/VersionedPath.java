package dev.onceback.agent.tool.archive;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a path in a multi-release jar means.
 *
 * @param path the path by which a class loader is asked for the file
 * @param release the first Java release that sees it, or 0 for all
 */
public record VersionedPath(String path, int release) {
  private static final String VERSIONS = "META-INF/versions/";
  private static final Pattern VERSIONED = Pattern.compile(VERSIONS + "([1-9][0-9]{0,3})/(.+)");
  private static final String CLASS = ".class";

  public static VersionedPath of(String pathInJar) {
    Matcher versioned = pathInJar.startsWith(VERSIONS) ? VERSIONED.matcher(pathInJar) : null;
    return versioned != null && versioned.matches()
        ? new VersionedPath(versioned.group(2), Integer.parseInt(versioned.group(1)))
        : new VersionedPath(pathInJar, 0);
  }

  public boolean isModuleDescriptor() {
    return path.equals("module-info.class");
  }

  /** The internal name of the class that belongs here, or null if this is no place for one. */
  public @Nullable String className() {
    return path.endsWith(CLASS) && !path.startsWith("META-INF/") && !isModuleDescriptor()
        ? path.substring(0, path.length() - CLASS.length())
        : null;
  }
}
