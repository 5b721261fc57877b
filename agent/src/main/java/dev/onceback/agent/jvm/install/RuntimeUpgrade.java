package dev.onceback.agent.jvm.install;

import dev.onceback.internal.system.Revision;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * Puts the agent's copy of the runtime in place of an earlier release's, which comes first on the
 * class path. So the agent can be upgraded without rebuilding the application.
 */
final class RuntimeUpgrade implements ClassFileTransformer {
  private static final ClassLoader LOADER = RuntimeUpgrade.class.getClassLoader();

  private static volatile boolean applied;

  private final Map<String, byte[]> classes;

  private RuntimeUpgrade(Map<String, byte[]> classes) {
    this.classes = classes;
  }

  /** No class of the runtime but {@link Revision} may have been loaded. */
  static void apply(Instrumentation instrumentation) {
    if (applied || Revision.class.getModule().isNamed()) {
      return;
    }
    try {
      new RuntimeUpgrade(readOwnCopy()).loadAll(instrumentation);
      applied = true;
    } catch (IOException | URISyntaxException | ClassNotFoundException e) {
      throw new IllegalStateException("its own runtime cannot be read", e);
    }
  }

  static boolean wasApplied() {
    return applied;
  }

  private static Map<String, byte[]> readOwnCopy() throws IOException, URISyntaxException {
    Map<String, byte[]> classes = new HashMap<>();
    File file =
        new File(RuntimeUpgrade.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (JarFile jar = new JarFile(file)) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.matches("dev/onceback/(internal/.*|[^/]*)\\.class")) {
          try (InputStream in = jar.getInputStream(entry)) {
            classes.put(name.substring(0, name.lastIndexOf('.')), in.readAllBytes());
          }
        }
      }
    }
    return classes;
  }

  /** All at once, since the JVM offers a transformer no class that another one's work loads. */
  private void loadAll(Instrumentation instrumentation) throws ClassNotFoundException {
    instrumentation.addTransformer(this);
    try {
      for (String name : classes.keySet()) {
        Class.forName(name.replace('/', '.'), false, LOADER);
      }
    } finally {
      instrumentation.removeTransformer(this);
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] earlier) {
    return loader == LOADER ? classes.get(name) : null;
  }
}
