package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.match.ClassSource;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Reads class files as a loader's resources, which loads nothing, and without keeping the loader.
 */
final class LoaderSource implements ClassSource {
  private final WeakReference<ClassLoader> loader;

  LoaderSource(ClassLoader loader) {
    this.loader = new WeakReference<>(loader);
  }

  @Override
  public byte @Nullable [] find(String name) {
    try (InputStream in = open(name + ".class")) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException | RuntimeException unreadable) {
      return null;
    }
  }

  private @Nullable InputStream open(String resource) throws IOException {
    if (resource.startsWith("java/")) {
      InputStream in = Object.class.getModule().getResourceAsStream(resource);
      return in != null ? in : ClassLoader.getPlatformClassLoader().getResourceAsStream(resource);
    }
    ClassLoader alive = loader.get();
    return alive == null ? null : alive.getResourceAsStream(resource);
  }
}
