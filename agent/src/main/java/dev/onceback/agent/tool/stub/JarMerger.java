package dev.onceback.agent.tool.stub;

import dev.onceback.agent.tool.archive.ArchiveEntry;
import dev.onceback.agent.tool.archive.ClassPathRoot;
import dev.onceback.agent.tool.archive.JarSignatures;
import dev.onceback.agent.tool.archive.VersionedPath;
import dev.onceback.agent.tool.survey.Diagnostics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.Manifest;

/**
 * Decides what one jar must hold to stand for a class path. The first root that has a file supplies
 * it, in all its releases. Signatures are left out, since changed classes would break them.
 */
final class JarMerger {
  private static final String KOTLIN_MODULE = ".kotlin_module";
  private static final Attributes.Name MODULE_NAME = new Attributes.Name("Automatic-Module-Name");
  private static final Attributes.Name START_CLASS = new Attributes.Name("Start-Class");

  private final List<ClassPathRoot> roots;
  private final boolean multiRelease;

  JarMerger(List<ClassPathRoot> roots) {
    this.roots = roots;
    this.multiRelease = roots.stream().anyMatch(ClassPathRoot::isMultiRelease);
  }

  boolean isMultiRelease() {
    return multiRelease;
  }

  /** The parts of each file: one, except for a list of service providers. */
  NavigableMap<String, List<ArchiveEntry>> files(Diagnostics remarks) {
    NavigableMap<String, List<ArchiveEntry>> files = new TreeMap<>();
    Map<String, Integer> suppliers = new HashMap<>();
    NavigableSet<String> hidden = new TreeSet<>();
    for (int i = 0; i < roots.size(); i++) {
      ClassPathRoot root = roots.get(i);
      for (Map.Entry<String, ArchiveEntry> file : root.files().entrySet()) {
        String path = file.getKey();
        VersionedPath location = VersionedPath.of(path);
        boolean dormant = location.release() > 0 && !root.isMultiRelease();
        if (JarSignatures.isSignature(path)
            || path.equalsIgnoreCase("META-INF/INDEX.LIST")
            || (dormant && multiRelease)) {
          continue;
        }
        if (location.isModuleDescriptor() && roots.size() > 1) {
          remarks.warn(
              "One jar cannot hold several modules, so module-info is left out. For the module"
                  + " path, write stubs for each jar on its own.");
          continue;
        }
        Integer supplier = suppliers.putIfAbsent(dormant ? path : location.path(), i);
        if (supplier == null || supplier == i || path.startsWith("META-INF/services/")) {
          files.computeIfAbsent(path, absent -> new ArrayList<>(1)).add(file.getValue());
        } else if (path.endsWith(KOTLIN_MODULE)) {
          // It lists a jar's top-level functions. The compiler reads every one, whatever its name.
          String stem = path.substring(0, path.length() - KOTLIN_MODULE.length());
          files.put(stem + "." + i + KOTLIN_MODULE, List.of(file.getValue()));
        } else if (location.className() != null) {
          hidden.add(location.className().replace('/', '.'));
        }
      }
    }
    if (!hidden.isEmpty()) {
      remarks.warn(
          hidden.first()
              + (hidden.size() == 1 ? " is" : " and " + (hidden.size() - 1) + " more classes are")
              + " in several inputs. The first wins, as on a class path.");
    }
    return files;
  }

  /** That of the first root. */
  Manifest manifest() {
    Manifest first = roots.get(0).manifest();
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.putAll(first.getMainAttributes());
    main.putIfAbsent(Attributes.Name.MANIFEST_VERSION, "1.0");
    if (multiRelease) {
      main.put(Attributes.Name.MULTI_RELEASE, "true");
    }
    if (roots.size() > 1) {
      main.remove(MODULE_NAME);
    }
    if (main.containsKey(START_CLASS)) { // Spring Boot's launcher would find nothing nested.
      main.put(Attributes.Name.MAIN_CLASS, main.remove(START_CLASS));
    }
    manifest.getEntries().putAll(JarSignatures.withoutDigests(first).getEntries());
    return manifest;
  }
}
