package dev.onceback.junit;

import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Something that can fail: the run, a class in it, a test in that, or a dynamic test in that. */
final class Scope {
  final @Nullable Scope parent;
  final String name;

  /** The test method, as {@link Authorship} names it; null for a class or the run. */
  final @Nullable String method;

  final Terms terms;
  final Settings settings;

  private final Set<FindingKind> seen = ConcurrentHashMap.newKeySet();
  private volatile boolean open = true;

  Scope(
      @Nullable Scope parent,
      String name,
      @Nullable String method,
      Terms terms,
      Settings settings) {
    this.parent = parent;
    this.name = name;
    this.method = method;
    this.terms = terms;
    this.settings = settings;
  }

  boolean isTest() {
    return method != null;
  }

  void close() {
    open = false;
  }

  /** Whether what the other scope caused is now this one's to answer for. */
  boolean answersFor(Scope other) {
    for (Scope each = other; each != null; each = each.parent) {
      if (each.open) {
        return each.equals(this);
      }
    }
    return parent == null; // Its run is over, but a build tool may start several in one JVM.
  }

  /** The innermost scope that holds both, or this one's run if none does. */
  Scope sharedWith(Scope other) {
    for (Scope each = other; each != null; each = each.parent) {
      if (each.equals(this)) {
        return this;
      }
    }
    return parent == null ? this : parent.sharedWith(other);
  }

  void saw(FindingKind kind) {
    for (Scope each = this; each != null; each = each.parent) {
      each.seen.add(kind);
    }
  }

  /** The kinds that are expected and have not occurred. */
  Set<FindingKind> awaited() {
    Set<FindingKind> awaited = EnumSet.noneOf(FindingKind.class);
    awaited.addAll(terms.expected());
    awaited.removeAll(seen);
    return awaited;
  }
}
