package dev.onceback.internal.context;

import dev.onceback.internal.system.StackHeadroom;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationTargetException;
import java.net.URLClassLoader;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The way from one class loader to one library. It loads nothing of the library before the
 * application has: to start one early can start logging, or fix settings that are yet to be made.
 */
@SuppressWarnings("ReferenceEquality")
final class LibraryLink {
  private static final ClassLoader SYSTEM = ClassLoader.getSystemClassLoader();
  private static final ClassLoader PLATFORM = ClassLoader.getPlatformClassLoader();
  private static final boolean SYSTEM_IS_ALONE = SYSTEM.getParent() == PLATFORM;

  /** Keeps each copy of a library for just as long as its own classes live. */
  private static final ClassValue<Optional<ContextLibrary>> BY_ENTRY_CLASS =
      new ClassValue<>() {
        @Override
        protected Optional<ContextLibrary> computeValue(Class<?> entry) {
          try {
            return Optional.of(KnownLibrary.open(entry));
          } catch (InvocationTargetException e) {
            throw e.getCause() instanceof Error error ? error : new LinkageError(null, e);
          } catch (ReflectiveOperationException unfamiliarVersion) {
            return Optional.empty();
          }
        }
      };

  final KnownLibrary library;
  private final String[] signsOfUse;

  /** Null until the library is opened, and empty if it cannot be. */
  private volatile @Nullable WeakReference<ContextLibrary> opened;

  private volatile boolean inUse;

  LibraryLink(KnownLibrary library, String[] signsOfUse) {
    this.library = library;
    this.signsOfUse = signsOfUse;
  }

  /** The library, or null if no thread can have a context in it yet. */
  @Nullable ContextLibrary ifInUse(ClassLoader loader) throws ReflectiveOperationException {
    WeakReference<ContextLibrary> known = opened;
    if (known == null) {
      if (!mayBeInUse(loader)) {
        return null;
      }
      known = open(loader);
    }
    ContextLibrary found = known.get();
    if (found != null && !inUse) {
      if (!found.hasStarted()) {
        return null;
      }
      StackHeadroom.require();
      found.capture(); // The first call initialises classes.
      inUse = true;
    }
    return found;
  }

  private boolean mayBeInUse(ClassLoader loader) {
    for (String name : signsOfUse) {
      if (mayHaveLoaded(loader, name)) {
        return true;
      }
    }
    return signsOfUse.length == 0;
  }

  /**
   * False if no class of the package has been loaded. Only the usual kinds of loader can show that,
   * since others, such as OSGi's, delegate to more than their parents.
   */
  private static boolean mayHaveLoaded(ClassLoader loader, String packageName) {
    if (loader == SYSTEM && SYSTEM_IS_ALONE) {
      return SYSTEM.getDefinedPackage(packageName) != null;
    }
    for (ClassLoader each = loader; each != null && each != PLATFORM; each = each.getParent()) {
      if (each.getDefinedPackage(packageName) != null
          || !(each == SYSTEM || each instanceof URLClassLoader)) {
        return true;
      }
    }
    return false;
  }

  private WeakReference<ContextLibrary> open(ClassLoader loader) {
    StackHeadroom.require();
    ContextLibrary found = null;
    try {
      found = BY_ENTRY_CLASS.get(library.entryClass(loader)).orElse(null);
    } catch (ClassNotFoundException onlyAResource) {
      // There is nothing to carry.
    } catch (RuntimeException | LinkageError broken) {
      library.warn(broken);
    }
    WeakReference<ContextLibrary> known = new WeakReference<>(found);
    opened = known;
    return known;
  }
}
