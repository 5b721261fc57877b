package dev.onceback.agent.tool.archive;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** What a command was given to read: its inputs, and the class path that they depend on. */
public final class Library implements AutoCloseable {
  /** The agent runs on nothing older, so no older view of a multi-release jar matters. */
  public static final int OLDEST_RELEASE = 17;

  private final Archives archives = new Archives();
  private final List<ClassPathRoot> roots = new ArrayList<>();
  private final Map<Integer, ClassPath> views = new HashMap<>();
  private final Dependencies dependencies;

  /**
   * Opens the inputs.
   *
   * @param warnings hears of each dependency that cannot be read, and is done without
   * @throws ArchiveException if an input is missing, damaged or past a limit
   */
  public Library(List<Path> inputs, List<Path> classPath, Consumer<String> warnings) {
    dependencies = new Dependencies(classPath, warnings);
    Set<Path> seen = new HashSet<>();
    try {
      for (Path input : inputs) {
        if (seen.add(input.toAbsolutePath().normalize())) {
          roots.addAll(archives.open(input));
        }
      }
    } catch (RuntimeException e) {
      archives.close();
      throw e;
    }
  }

  /** The inputs, in the order of a class path. */
  public List<ClassPathRoot> roots() {
    return List.copyOf(roots);
  }

  /** The classes as one Java release sees them. */
  public ClassPath on(int release) {
    return views.computeIfAbsent(
        Math.max(release, OLDEST_RELEASE), seen -> new ClassPath(roots, dependencies, seen));
  }

  @Override
  public void close() {
    archives.close();
    dependencies.close();
  }
}
