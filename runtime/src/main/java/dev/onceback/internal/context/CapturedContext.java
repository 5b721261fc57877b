package dev.onceback.internal.context;

import org.jspecify.annotations.Nullable;

/**
 * A thread's context class loader, and what it held in each {@link KnownLibrary}, at one moment.
 *
 * <p>Any thread may enter it any number of times. It holds the application's loader strongly, so
 * keep it no longer than the work that it is for.
 */
@SuppressWarnings("ReferenceEquality")
public final class CapturedContext {
  private static final ClassLoader SYSTEM = ClassLoader.getSystemClassLoader();

  private final @Nullable ClassLoader contextLoader;

  /** The loader through which the libraries are found. */
  private final ClassLoader libraryLoader;

  /** Null if they have yet to be looked for. */
  private final @Nullable VisibleLibraries libraries;

  /** One for each library, or null if the thread held nothing in any. */
  private final @Nullable Object @Nullable [] values;

  /** Serves every thread that has nothing to hide. Racing to make it is harmless. */
  private @Nullable Scope plainScope;

  private CapturedContext(
      @Nullable ClassLoader contextLoader,
      ClassLoader libraryLoader,
      @Nullable VisibleLibraries libraries,
      @Nullable Object @Nullable [] values) {
    this.contextLoader = contextLoader;
    this.libraryLoader = libraryLoader;
    this.libraries = libraries;
    this.values = values;
  }

  /**
   * Captures the current thread's context. A library that throws, or for which the stack is too
   * short, is left out. Nothing is allocated if there is nothing but the loader to capture.
   *
   * @param callbackLoader the loader of the code that will run in the context, if known. On a
   *     thread that the application did not make, it may see libraries that the thread's does not.
   */
  public static CapturedContext capture(@Nullable ClassLoader callbackLoader) {
    ClassLoader contextLoader = Thread.currentThread().getContextClassLoader();
    ClassLoader loader = orSystem(contextLoader);
    if (callbackLoader != null && callbackLoader != loader && isBelow(callbackLoader, loader)) {
      loader = callbackLoader;
    }
    try {
      VisibleLibraries libraries = VisibleLibraries.from(loader);
      @Nullable Object[] values = libraries.capture(loader);
      if (values != null) {
        return new CapturedContext(contextLoader, loader, libraries, values);
      }
      CapturedContext empty = libraries.lastEmptyContext();
      if (empty == null || empty.contextLoader != contextLoader) {
        empty = new CapturedContext(contextLoader, loader, libraries, null);
        libraries.rememberEmptyContext(empty);
      }
      return empty;
    } catch (StackOverflowError | OutOfMemoryError noRoomToLook) {
      return new CapturedContext(contextLoader, loader, null, null);
    }
  }

  /** Whether the current thread is known to have the system class loader, and no other context. */
  public static boolean isBlank() {
    return VisibleLibraries.systemSeesNone
        && Thread.currentThread().getContextClassLoader() == SYSTEM;
  }

  /** The context of a thread that has this context class loader, and nothing in any library. */
  public static CapturedContext empty(@Nullable ClassLoader contextLoader) {
    return new CapturedContext(contextLoader, orSystem(contextLoader), null, null);
  }

  private static ClassLoader orSystem(@Nullable ClassLoader loader) {
    return loader != null ? loader : SYSTEM;
  }

  private static boolean isBelow(ClassLoader loader, ClassLoader ancestor) {
    ClassLoader parent = loader.getParent();
    while (parent != null && parent != ancestor) {
      parent = parent.getParent();
    }
    return parent != null;
  }

  /** Makes this the current thread's context, hiding its own, until the scope is closed. */
  public Scope enter() {
    Thread thread = Thread.currentThread();
    VisibleLibraries visible = libraries != null ? libraries : VisibleLibraries.from(libraryLoader);
    ClassLoader ownLoader = thread.getContextClassLoader();
    @Nullable Object[] hidden = visible.enter(libraryLoader, values);
    useLoader(thread, contextLoader); // Last, since Vert.x sets one too.
    if (hidden != null || (ownLoader != contextLoader && ownLoader != SYSTEM)) {
      return new Scope(ownLoader, libraryLoader, visible, hidden);
    }
    Scope scope = plainScope;
    if (scope == null || scope.ownLoader != ownLoader) {
      scope = new Scope(ownLoader, libraryLoader, visible, null);
      plainScope = scope;
    }
    return scope;
  }

  private static void useLoader(Thread thread, @Nullable ClassLoader loader) {
    if (thread.getContextClassLoader() != loader) {
      thread.setContextClassLoader(loader);
    }
  }

  /** A thread's stay in a context. That thread closes it, once. */
  public static final class Scope implements AutoCloseable {
    private final @Nullable ClassLoader ownLoader;
    private final ClassLoader libraryLoader;
    private final VisibleLibraries libraries;
    private final @Nullable Object @Nullable [] hidden;

    private Scope(
        @Nullable ClassLoader ownLoader,
        ClassLoader libraryLoader,
        VisibleLibraries libraries,
        @Nullable Object @Nullable [] hidden) {
      this.hidden = hidden;
      this.ownLoader = ownLoader;
      this.libraryLoader = libraryLoader;
      this.libraries = libraries;
    }

    /** Leaves the thread as it was found, whatever was changed in the meantime. */
    @Override
    public void close() {
      try {
        libraries.leave(libraryLoader, hidden);
      } finally {
        useLoader(Thread.currentThread(), ownLoader);
      }
    }
  }
}
