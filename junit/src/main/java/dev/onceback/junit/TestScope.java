package dev.onceback.junit;

import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Something that can fail: the run, a class in it, a test in that, or a dynamic test in that. */
final class TestScope {
  final @Nullable TestScope parent;
  final String name;

  /** The test method, as {@link TestMethodLocator} names it; null for a class or the run. */
  final @Nullable String method;

  final Expectations expectations;
  final ExtensionSettings settings;

  private final Set<FindingKind> seen = ConcurrentHashMap.newKeySet();
  private volatile boolean open = true;

  TestScope(
      @Nullable TestScope parent,
      String name,
      @Nullable String method,
      Expectations expectations,
      ExtensionSettings settings) {
    this.parent = parent;
    this.name = name;
    this.method = method;
    this.expectations = expectations;
    this.settings = settings;
  }

  boolean isTest() {
    return method != null;
  }

  void close() {
    open = false;
  }

  /** Whether what the other scope caused is now this one's responsibility. */
  boolean isResponsibleFor(TestScope other) {
    for (TestScope each = other; each != null; each = each.parent) {
      if (each.open) {
        return each.equals(this);
      }
    }
    return parent == null; // Its run is over, but a build tool may start several in one JVM.
  }

  /** The innermost scope that holds both, or this one's run if none does. */
  TestScope sharedWith(TestScope other) {
    for (TestScope each = other; each != null; each = each.parent) {
      if (each.equals(this)) {
        return this;
      }
    }
    return parent == null ? this : parent.sharedWith(other);
  }

  void saw(FindingKind kind) {
    for (TestScope each = this; each != null; each = each.parent) {
      each.seen.add(kind);
    }
  }

  /** The kinds that are expected and have not occurred. */
  Set<FindingKind> awaited() {
    Set<FindingKind> awaited = EnumSet.noneOf(FindingKind.class);
    awaited.addAll(expectations.expected());
    awaited.removeAll(seen);
    return awaited;
  }
}
