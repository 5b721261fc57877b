package dev.onceback.internal.context;

import dev.onceback.internal.system.StackHeadroom;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The known libraries that one class loader can see. It holds that loader and its classes weakly,
 * so each method is given the loader again.
 */
@SuppressWarnings("ReferenceEquality")
final class VisibleLibraries extends WeakReference<ClassLoader> {
  /** Marks a library that could not be entered, and so must not be left. */
  private static final Object NOT_ENTERED = new Object();

  private static final Map<ClassLoader, VisibleLibraries> BY_LOADER =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Spares that map's lock. Races on it only cost a look in the map. */
  private static final @Nullable VisibleLibraries[] RECENT = new VisibleLibraries[256];

  /** Set once the system class loader has been asked, if it sees no library. */
  static boolean systemSeesNone;

  private final LibraryLink[] links;
  private volatile WeakReference<CapturedContext> emptyContext = new WeakReference<>(null);

  private VisibleLibraries(ClassLoader loader) {
    super(loader);
    List<LibraryLink> found = new ArrayList<>();
    for (KnownLibrary library : KnownLibrary.values()) {
      try {
        if (library.isVisibleFrom(loader)) {
          found.add(new LibraryLink(library, library.signsOfUse(loader)));
        }
      } catch (RuntimeException | LinkageError closedLoader) {
        // Tomcat's throws once its application has stopped.
      }
    }
    links = found.toArray(new LibraryLink[0]);
  }

  static VisibleLibraries from(ClassLoader loader) {
    int slot = System.identityHashCode(loader) & (RECENT.length - 1);
    VisibleLibraries libraries = RECENT[slot];
    if (libraries == null || libraries.get() != loader) {
      libraries = lookUp(loader);
      RECENT[slot] = libraries;
    }
    return libraries;
  }

  private static VisibleLibraries lookUp(ClassLoader loader) {
    VisibleLibraries libraries = BY_LOADER.get(loader);
    if (libraries == null || libraries.get() != loader) {
      StackHeadroom.require();
      libraries = new VisibleLibraries(loader); // Outside the lock, since it calls the loader.
      BY_LOADER.put(loader, libraries);
      if (loader == ClassLoader.getSystemClassLoader()) {
        systemSeesNone = libraries.links.length == 0;
      }
    }
    return libraries;
  }

  @Nullable CapturedContext lastEmptyContext() {
    return emptyContext.get();
  }

  void rememberEmptyContext(CapturedContext context) {
    emptyContext = new WeakReference<>(context);
  }

  /** What the thread holds in each library, or null if nothing in any. */
  @Nullable Object @Nullable [] capture(ClassLoader loader) {
    @Nullable Object[] values = null;
    for (int i = 0; i < links.length; i++) {
      try {
        ContextLibrary library = links[i].ifInUse(loader);
        values = with(values, i, library == null ? null : library.capture());
      } catch (Throwable thrown) {
        links[i].library.warn(thrown);
      }
    }
    return values;
  }

  /** Gives the thread what was captured, and returns what {@link #leave} needs. */
  @Nullable Object @Nullable [] enter(ClassLoader loader, @Nullable Object @Nullable [] values) {
    @Nullable Object[] hidden = null;
    for (int i = 0; i < links.length; i++) {
      Object own;
      try {
        ContextLibrary library = links[i].ifInUse(loader);
        own = library == null ? null : library.enter(values == null ? null : values[i]);
      } catch (Throwable thrown) {
        links[i].library.warn(thrown);
        own = NOT_ENTERED;
      }
      hidden = with(hidden, i, own);
    }
    return hidden;
  }

  /** Also clears a library that came into use only after {@link #enter}. */
  void leave(ClassLoader loader, @Nullable Object @Nullable [] hidden) {
    for (int i = links.length - 1; i >= 0; i--) {
      Object own = hidden == null ? null : hidden[i];
      try {
        ContextLibrary library = own == NOT_ENTERED ? null : links[i].ifInUse(loader);
        if (library != null) {
          library.leave(own);
        }
      } catch (Throwable thrown) {
        links[i].library.warn(thrown);
      }
    }
  }

  private @Nullable Object @Nullable [] with(
      @Nullable Object @Nullable [] values, int index, @Nullable Object value) {
    if (value == null) {
      return values;
    }
    @Nullable Object[] all = values != null ? values : new Object[links.length];
    all[index] = value;
    return all;
  }
}
