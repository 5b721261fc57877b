package dev.onceback.agent.jvm.bridge;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds generated classes, and resolves the names in them to the very classes they were made for.
 */
public final class WrapperLoader extends ClassLoader {
  private final Map<String, Class<?>> known;

  public WrapperLoader(@Nullable ClassLoader parent, Map<String, Class<?>> known) {
    super(parent);
    this.known = known;
  }

  /** With the agent's own permissions, so that a wrapper on the stack takes none away. */
  public Class<?> define(byte[] classFile) {
    return defineClass(
        null, classFile, 0, classFile.length, WrapperLoader.class.getProtectionDomain());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    Class<?> type = known.get(name);
    if (type != null) {
      return type;
    }
    // The parent may be a sandbox, which hides the bridge.
    return name.startsWith("java.")
        ? getPlatformClassLoader().loadClass(name)
        : super.loadClass(name, resolve);
  }
}
