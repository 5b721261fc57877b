package dev.onceback.agent.tool.archive;

import dev.onceback.agent.core.match.ClassSource;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The classes that one Java release finds in the inputs, in this JDK and in the dependencies. */
public final class ClassPath implements ClassSource {
  private static final Map<String, ModuleReference> JDK_PACKAGES = jdkPackages();

  private final Map<String, ArchiveEntry> classes = new TreeMap<>();
  private final Dependencies dependencies;

  ClassPath(List<ClassPathRoot> roots, Dependencies dependencies, int release) {
    this.dependencies = dependencies;
    for (ClassPathRoot root : roots) {
      classesIn(root, release).forEach(classes::putIfAbsent);
    }
  }

  private static Map<String, ArchiveEntry> classesIn(ClassPathRoot root, int release) {
    int newest = root.isMultiRelease() ? release : 0;
    Map<String, ArchiveEntry> classes = new HashMap<>();
    Map<String, Integer> releases = new HashMap<>();
    root.files()
        .forEach((path, entry) -> {
          VersionedPath versioned = VersionedPath.of(path);
          String name = versioned.className();
          if (name != null
              && versioned.release() <= newest
              && versioned.release() >= releases.getOrDefault(name, 0)) {
            classes.put(name, entry);
            releases.put(name, versioned.release());
          }
        });
    return classes;
  }

  /** The classes of the inputs, in the order of their internal names. */
  public Map<String, ArchiveEntry> classes() {
    return Collections.unmodifiableMap(classes);
  }

  @Override
  public byte @Nullable [] find(String name) {
    ArchiveEntry entry = classes.get(name);
    byte[] bytes = entry != null ? entry.read() : findInJdk(name);
    return bytes != null ? bytes : dependencies.find(name);
  }

  /** Not through a class loader, which would also find what the command itself runs on. */
  private static byte @Nullable [] findInJdk(String name) {
    ModuleReference module = JDK_PACKAGES.get(name.substring(0, name.lastIndexOf('/') + 1));
    if (module == null) {
      return null;
    }
    try (ModuleReader reader = module.open()) {
      Optional<InputStream> found = reader.open(name + ".class");
      try (InputStream in = found.orElse(null)) {
        return in == null ? null : in.readAllBytes();
      }
    } catch (IOException unreadable) {
      return null;
    }
  }

  private static Map<String, ModuleReference> jdkPackages() {
    Map<String, ModuleReference> modules = new HashMap<>();
    for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
      for (String name : module.descriptor().packages()) {
        modules.put(name.replace('.', '/') + "/", module);
      }
    }
    return modules;
  }
}
