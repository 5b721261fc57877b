package dev.onceback.agent.tool.archive;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * One element of a class path: a jar, a folder, or a part of a Spring Boot jar.
 *
 * @param label its name in messages
 * @param files by their paths, without the manifest
 * @param manifest empty if it has none
 */
public record ClassPathRoot(
    String label, NavigableMap<String, ArchiveEntry> files, Manifest manifest) {
  static ClassPathRoot of(String label, NavigableMap<String, ArchiveEntry> files) {
    Manifest manifest = new Manifest();
    for (Map.Entry<String, ArchiveEntry> file : files.entrySet()) {
      if (file.getKey().equalsIgnoreCase(JarFile.MANIFEST_NAME)) {
        try {
          manifest.read(new ByteArrayInputStream(file.getValue().read()));
        } catch (IOException | IllegalArgumentException e) {
          throw file.getValue().damaged();
        }
        files.remove(file.getKey());
        break;
      }
    }
    return new ClassPathRoot(label, Collections.unmodifiableNavigableMap(files), manifest);
  }

  public boolean isMultiRelease() {
    return Boolean.parseBoolean(
        manifest.getMainAttributes().getValue(Attributes.Name.MULTI_RELEASE));
  }
}
