package dev.onceback.agent.archive;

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
public record Root(String label, NavigableMap<String, Entry> files, Manifest manifest) {
  static Root of(String label, NavigableMap<String, Entry> files) {
    Manifest manifest = new Manifest();
    for (Map.Entry<String, Entry> file : files.entrySet()) {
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
    return new Root(label, Collections.unmodifiableNavigableMap(files), manifest);
  }

  public boolean isMultiRelease() {
    return Boolean.parseBoolean(
        manifest.getMainAttributes().getValue(Attributes.Name.MULTI_RELEASE));
  }
}
