package dev.onceback.agent.jvm.wrap;

import dev.onceback.agent.core.flow.ClassCode;
import dev.onceback.agent.core.match.ClassFile;
import dev.onceback.internal.description.Handling;
import dev.onceback.internal.guard.LibraryBoundary;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The classes that a library casts its callback to, or tests it for. A wrapper has the callback's
 * interfaces but not its superclasses, which is safe only if the library cannot know of them.
 */
public final class TypeTests {
  private final LibraryBoundary library;
  private final Set<String> testedTypes;
  private final List<String> nestedClasses;

  public TypeTests(ClassFile owner, Handling handling, LibraryBoundary library) {
    this.library = library;
    this.testedTypes = new HashSet<>(owner.code().testedTypes());
    testedTypes.addAll(handling.testedTypes());
    this.nestedClasses = owner.code().nestedClasses();
  }

  /** Nested classes are read only if they could test for the type. */
  private boolean testsFor(Class<?> type) {
    String name = type.getName().replace('.', '/');
    boolean tests = testedTypes.contains(name);
    if (type.isHidden()
        || type.isAnonymousClass()
        || !locationOf(type).equals(library.location())) {
      return tests;
    }
    for (String nested : nestedClasses) {
      try (InputStream in =
          tests || nested.equals(name) ? null : type.getResourceAsStream("/" + nested + ".class")) {
        tests |= in != null && ClassCode.read(in.readAllBytes()).testedTypes().contains(name);
      } catch (IOException unreadable) {
        return true;
      }
    }
    return tests;
  }

  /**
   * Checks a class that the wrapper will not extend.
   *
   * @param type the callback's class or one of its superclasses
   */
  void checkUnknownToLibrary(Class<?> type, Class<?> callbackClass) throws UnwrappableException {
    if (testsFor(type)) {
      throw new UnwrappableException("is a " + type.getName() + ", which the library tests for");
    }
    if (type == callbackClass) {
      return;
    }
    String theirs = locationOf(type);
    boolean sibling =
        library.hasSameVendor(type.getName()) && !theirs.equals(locationOf(callbackClass));
    if (!theirs.isEmpty() && (theirs.equals(library.location()) || sibling)) {
      throw new UnwrappableException("extends the library's own " + type.getName());
    }
  }

  private static String locationOf(Class<?> type) {
    return LibraryBoundary.locationOf(type.getProtectionDomain());
  }
}
