package dev.onceback.agent.core.flow;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.analysis.Value;

/**
 * A local variable or an operand.
 *
 * @param type the internal name of its static type, as far as that is known; empty if it is no
 *     object
 */
record TracedValue(int size, String type, Set<Origin> origins) implements Value {
  static final String OBJECT = "java/lang/Object";
  static final TracedValue NARROW = new TracedValue(1, "", Set.of());
  static final TracedValue WIDE = new TracedValue(2, "", Set.of());

  @Override
  public int getSize() {
    return size;
  }

  /** What a collection of this value yields. */
  Set<Origin> elements() {
    Set<Origin> elements = new HashSet<>();
    for (Origin origin : origins) {
      elements.add(origin.asElement());
    }
    return elements;
  }

  boolean sharesOriginWith(TracedValue other) {
    return !Collections.disjoint(origins, other.origins);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TracedValue value
        && size == value.size
        && type.equals(value.type)
        && origins.equals(value.origins);
  }

  @Override
  public int hashCode() {
    return origins.hashCode();
  }
}
