package dev.onceback.agent.core.flow;

import org.jspecify.annotations.Nullable;

/**
 * Where a value in a method came from.
 *
 * @param element whether it was taken out of what came from there, which is a collection or an
 *     array
 */
record Origin(Source source, String name, boolean element) {
  /** The first two mean something only within one method. */
  enum Source {
    PARAMETER,
    INSTRUCTION,
    FIELD,
    RESULT
  }

  static Origin parameter(int slot) {
    return new Origin(Source.PARAMETER, Integer.toString(slot), false);
  }

  static Origin instruction(int index) {
    return new Origin(Source.INSTRUCTION, Integer.toString(index), false);
  }

  Origin asElement() {
    return new Origin(source, name, true);
  }

  boolean isShared() {
    return source == Source.FIELD || source == Source.RESULT;
  }

  // A record's own equals and hashCode take milliseconds to link.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Origin origin
        && source == origin.source
        && element == origin.element
        && name.equals(origin.name);
  }

  @Override
  public int hashCode() {
    return 2 * name.hashCode() + (element ? 1 : 0);
  }
}
