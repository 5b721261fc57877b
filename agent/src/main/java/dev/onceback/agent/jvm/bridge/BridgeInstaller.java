package dev.onceback.agent.jvm.bridge;

import dev.onceback.agent.core.flow.ClassCode;
import dev.onceback.agent.core.rewrite.Templates;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AccessibleObject;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Defines the {@code Bridge} in {@code java.lang}, and whatever else needs another's package. */
public final class BridgeInstaller {
  private static final String PACKAGE = "dev.onceback.agent.jvm.";
  private static volatile @Nullable BridgeInstaller installed;

  private final Instrumentation instrumentation;
  private final Consumer<AccessibleObject> unlocker;
  private final MethodHandles.Lookup key;

  /** Each class is named by a string, since it must not be loaded from the jar as it is. */
  @SuppressWarnings("unchecked") // A ModuleKey is both.
  private BridgeInstaller(Instrumentation instrumentation, MethodHandles.Lookup beside)
      throws ReflectiveOperationException {
    this.instrumentation = instrumentation;
    WrapperLoader loader = new WrapperLoader(null, Map.of());
    Object moduleKey =
        loader.define(Templates.link(PACKAGE + "bridge.ModuleKey")).getConstructor().newInstance();
    unlocker = (Consumer<AccessibleObject>) moduleKey;
    key = ((Supplier<MethodHandles.Lookup>) moduleKey).get();
    lookupIn(Object.class).defineClass(Templates.link(Templates.BRIDGE));
    Class<?> hooks = beside.defineClass(Templates.link(PACKAGE + "guard.Hooks"));
    accessible(hooks.getDeclaredConstructor()).newInstance();
  }

  /**
   * Defines the bridge, if that has not been done. It must be before any rewritten code runs.
   *
   * @param beside a lookup in the package of the bridge's implementation
   */
  public static void install(Instrumentation instrumentation, MethodHandles.Lookup beside)
      throws ReflectiveOperationException {
    if (installed == null) {
      synchronized (StartLock.MONITOR) {
        if (installed == null) {
          installed = new BridgeInstaller(instrumentation, beside);
        }
      }
    }
  }

  public static Instrumentation instrumentation() {
    return Objects.requireNonNull(installed).instrumentation;
  }

  /** Whether the loader's classes can link to the bridge. A sandbox may allow only listed names. */
  public static boolean isVisibleTo(@Nullable ClassLoader loader) {
    try {
      return Class.forName(ClassCode.BRIDGE.replace('/', '.'), false, loader).getModule()
          == Object.class.getModule();
    } catch (ClassNotFoundException | RuntimeException | LinkageError refused) {
      return false;
    }
  }

  /**
   * A lookup that can define classes in the host's package, with its loader and protection domain.
   */
  public static MethodHandles.Lookup beside(Class<?> host, Collection<Class<?>> mustRead)
      throws IllegalAccessException {
    BridgeInstaller installer = Objects.requireNonNull(installed);
    Module module = host.getModule();
    for (Class<?> type : mustRead) {
      if (!module.canRead(type.getModule())) {
        installer.instrumentation.redefineModule(
            module, Set.of(type.getModule()), Map.of(), Map.of(), Set.of(), Map.of());
      }
    }
    return installer.lookupIn(host);
  }

  /**
   * Lets a module extend one of the runtime's classes, though the runtime is on the module path.
   */
  public static void export(Class<?> type, Module to) {
    if (!type.getModule().isExported(type.getPackageName(), to)) {
      Map<String, Set<Module>> exports = Map.of(type.getPackageName(), Set.of(to));
      instrumentation()
          .redefineModule(type.getModule(), Set.of(), exports, Map.of(), Set.of(), Map.of());
    }
  }

  /** Opens a member, though it may be in a module's hidden package. */
  public static <M extends AccessibleObject & java.lang.reflect.Member> M accessible(M member) {
    if (!member.trySetAccessible()) {
      BridgeInstaller installer = Objects.requireNonNull(installed);
      installer.openPackageOf(member.getDeclaringClass());
      installer.unlocker.accept(member);
    }
    return member;
  }

  private MethodHandles.Lookup lookupIn(Class<?> host) throws IllegalAccessException {
    openPackageOf(host);
    return MethodHandles.privateLookupIn(host, key);
  }

  private void openPackageOf(Class<?> host) {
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
  }
}
