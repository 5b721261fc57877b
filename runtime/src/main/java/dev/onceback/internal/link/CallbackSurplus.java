package dev.onceback.internal.link;

import dev.onceback.internal.description.SiteDescription;
import dev.onceback.internal.description.WovenDescription;
import dev.onceback.internal.guard.LibraryBoundary;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a callback's class is beyond a woven wrapper's type. The wrapper has only that type, so it
 * may stand in for the callback only if the library cannot notice the rest.
 */
final class CallbackSurplus {
  private final Class<?> callbackClass;

  /** The callback's class and supertypes, less the wrapper's type and its supertypes. */
  private final Set<Class<?>> types = new LinkedHashSet<>();

  /** Returns null if the callback does not have the wrapper's type. */
  static @Nullable CallbackSurplus of(Class<?> callbackClass, String wrapperType) {
    CallbackSurplus surplus = new CallbackSurplus(callbackClass);
    for (Class<?> type : surplus.types) {
      if (type.getName().equals(wrapperType)) {
        Set<Class<?>> shared = new HashSet<>();
        collect(type, shared);
        shared.add(Object.class);
        surplus.types.removeAll(shared);
        return surplus;
      }
    }
    return null;
  }

  private CallbackSurplus(Class<?> callbackClass) {
    this.callbackClass = callbackClass;
    collect(callbackClass, types);
  }

  private static void collect(@Nullable Class<?> type, Set<Class<?>> found) {
    if (type != null && found.add(type)) {
      collect(type.getSuperclass(), found);
      for (Class<?> implemented : type.getInterfaces()) {
        collect(implemented, found);
      }
    }
  }

  /** Whether there is nothing that anyone could name, as with a plain lambda. */
  boolean isEmpty() {
    return types.isEmpty() || (types.size() == 1 && callbackClass.isHidden());
  }

  /**
   * Why the library might tell a wrapper from the callback, or null if it cannot.
   *
   * @param tested the binary names that the library casts to or tests for, each between spaces
   */
  @Nullable String risk(WovenDescription woven, LibraryBoundary library, String tested) {
    SiteDescription site = woven.site();
    if (woven.readsGenerics() && !callbackClass.isHidden()) {
      return "has type arguments that the library may read, which a woven wrapper lacks";
    }
    for (Class<?> type : types) {
      if (!type.isInterface() && site.guarantees().wrapsSubclasses()) {
        continue;
      }
      if (tested.contains(" ".concat(type.getName()).concat(" "))) {
        return "is an instance of " + type.getName() + ", which the library tests for";
      }
      // The JDK tests for these two on the library's behalf. A library that passes its own
      // callback to the application may test for any.
      if (type == Comparable.class
          || type == Serializable.class
          || (type.isInterface() && site.handling().inbound())) {
        return "is an instance of " + type.getName() + ", which a woven wrapper is not";
      }
      if (type != callbackClass
          && !woven.skeletons().contains(type.getName())
          && isKnownTo(library, type)) {
        return (type.isInterface() ? "implements" : "extends")
            + " the library's own "
            + type.getName();
      }
    }
    return null;
  }

  /**
   * The weaver has seen every test of an interface in the library's own jar, but not its siblings.
   */
  private boolean isKnownTo(LibraryBoundary library, Class<?> type) {
    String theirs = LibraryBoundary.locationOf(type.getProtectionDomain());
    if (!theirs.isEmpty() && theirs.equals(library.location())) {
      return !type.isInterface();
    }
    return library.hasSameVendor(type.getName())
        && (theirs.isEmpty()
            ? type.getModule() != callbackClass.getModule() && type.getClassLoader() != null
            : !theirs.equals(LibraryBoundary.locationOf(callbackClass.getProtectionDomain())));
  }

  /** The instance methods that it declares, each as a name and a parameter descriptor. */
  Set<String> methods() {
    Set<String> methods = new HashSet<>();
    for (Class<?> type : types) {
      for (Method method : type.getDeclaredMethods()) {
        if ((method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE)) == 0) {
          StringBuilder key = new StringBuilder(method.getName()).append('(');
          for (Class<?> parameter : method.getParameterTypes()) {
            key.append(parameter.descriptorString());
          }
          methods.add(key.append(')').toString());
        }
      }
    }
    return methods;
  }
}
