package dev.onceback.internal.description;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a callback is given: an argument, as in {@code 1}, or what a chain of getters
 * makes of one, as in {@code 0.getResponse.getStatus}.
 */
public record Operand(int position, List<String> getters) {
  public Operand(int position) {
    this(position, List.of());
  }

  /** Whether it is the argument itself. */
  public boolean isWhole() {
    return getters.isEmpty();
  }

  /** What these getters make of it. */
  public Operand then(List<String> more) {
    List<String> all = new ArrayList<>(getters);
    all.addAll(more);
    return new Operand(position, all);
  }

  // A record's own equals and hashCode take milliseconds to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Operand operand
        && position == operand.position
        && getters.equals(operand.getters);
  }

  @Override
  public int hashCode() {
    return position + 31 * getters.hashCode();
  }

  /** As a rule would write it. */
  @Override
  public String toString() {
    return position + (isWhole() ? "" : "." + String.join(".", getters));
  }
}
