package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.match.ClassFile;
import dev.onceback.agent.core.rewrite.BridgeWriter;
import dev.onceback.internal.call.Unwrapper;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AccessibleObject;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Connects rewritten code to {@link Hooks}, through a class that it defines in {@code java.lang}.
 *
 * <p>Every class loader must ask the boot loader for that package, and every module reads it. So
 * OSGi bundles, isolated loaders, named modules and the JDK itself all link alike, and nothing is
 * put on the boot class path, which would fix the jar's name or make the JVM print a warning. The
 * price is one virtual call, which the JIT inlines.
 *
 * <p>Packages are opened only to a module that holds one class of ours, never to the application.
 */
public final class Bridge {
  private static volatile @Nullable Bridge installed;

  private final Instrumentation instrumentation;
  private final MethodHandles.Lookup key;

  private Bridge(Instrumentation instrumentation) throws ReflectiveOperationException {
    this.instrumentation = instrumentation;
    StandInLoader loader = new StandInLoader(Bridge.class.getClassLoader(), Map.of());
    key = (MethodHandles.Lookup) loader.define(BridgeWriter.key()).getField("LOOKUP").get(null);
    lookupIn(Object.class).defineClass(BridgeWriter.bridge());
    Class.forName(loader.define(BridgeWriter.link(Hooks.class)).getName(), true, loader);
  }

  /** Defines the bridge, if that has not been done. It must be before any rewritten code runs. */
  public static synchronized void install(Instrumentation instrumentation)
      throws ReflectiveOperationException {
    if (installed == null) {
      installed = new Bridge(instrumentation);
      Unwrapper.removeWith(new StandIns());
    }
  }

  /** Whether the loader's classes can link to the bridge. A sandbox may allow only listed names. */
  public static boolean isVisibleTo(@Nullable ClassLoader loader) {
    try {
      return Class.forName(ClassFile.BRIDGE.replace('/', '.'), false, loader).getModule()
          == Object.class.getModule();
    } catch (ClassNotFoundException | RuntimeException | LinkageError refused) {
      return false;
    }
  }

  /**
   * A lookup that can define classes in the host's package, with its loader and protection domain.
   */
  static MethodHandles.Lookup beside(Class<?> host, Collection<Class<?>> mustRead)
      throws IllegalAccessException {
    Bridge bridge = Objects.requireNonNull(installed);
    Module module = host.getModule();
    for (Class<?> type : mustRead) {
      if (!module.canRead(type.getModule())) {
        bridge.instrumentation.redefineModule(
            module, Set.of(type.getModule()), Map.of(), Map.of(), Set.of(), Map.of());
      }
    }
    return bridge.lookupIn(host);
  }

  /** Opens a member of a generated class, though it may be in a module's hidden package. */
  static void makeAccessible(AccessibleObject member) throws ReflectiveOperationException {
    if (!member.trySetAccessible()) {
      Class<?> key = Objects.requireNonNull(installed).key.lookupClass();
      key.getMethod("unlock", AccessibleObject.class).invoke(null, member);
    }
  }

  private MethodHandles.Lookup lookupIn(Class<?> host) throws IllegalAccessException {
    Module ours = key.lookupClass().getModule();
    if (!host.getModule().isOpen(host.getPackageName(), ours)) {
      instrumentation.redefineModule(
          host.getModule(),
          Set.of(),
          Map.of(),
          Map.of(host.getPackageName(), Set.of(ours)),
          Set.of(),
          Map.of());
    }
    return MethodHandles.privateLookupIn(host, key);
  }
}
