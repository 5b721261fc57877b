package dev.onceback.internal.description;

import dev.onceback.internal.shape.Role;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a method's callback hears of the outcome. It holds names only, so it pins no class.
 *
 * @param slots the method's callback parameters: one, or two for success and failure
 * @param contexts the positions of parameters that the method only passes back to the callback
 * @param values what an overload's future holds of the values
 * @param obstacle why no callback of this type can be made for an overload; null if one can
 */
public record Shape(
    Form form,
    List<Slot> slots,
    List<Channel> channels,
    List<Integer> contexts,
    ValueSelection values,
    @Nullable String obstacle) {

  /** The kinds of shape, the most clearly a completion first. */
  public enum Form {
    ERROR_AND_VALUES("error and values"),
    SPLIT("split"),
    TWO_PARAMETERS("two parameters"),
    OUTCOME("outcome object"),
    STATUS("status code"),
    VALUE_THEN_COMPLETION("value, then completion"),
    RETURNS_VALUE("returns the value"),
    VALUE_ONLY("value only");

    private final String label;

    Form(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }

    /** Whether a callback of this form is seldom anything but a completion. */
    public boolean isTelling() {
      return compareTo(OUTCOME) <= 0;
    }
  }

  /**
   * A callback parameter.
   *
   * @param type the binary name of its declared type
   * @param adapter the binary name of the type that an overload's callback has
   * @param adapterSignature that type with its type arguments, where they are known
   */
  public record Slot(
      int position, String type, String adapter, @Nullable String adapterSignature) {}

  public boolean has(Role role) {
    for (Channel channel : channels) {
      if (channel.role() == role) {
        return true;
      }
    }
    return false;
  }

  /** Whether the callback is given back the method's argument at this position. */
  public boolean echoes(int position) {
    for (Channel channel : channels) {
      if (channel.echoes().contains(position)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a failure may carry the method's receiver or arguments, as itself or in an outcome. */
  boolean failsWithArguments() {
    for (Channel channel : channels) {
      Operand error = channel.signs().error();
      boolean echoes =
          Collections.frequency(channel.echoes(), Channel.NOTHING) < channel.echoes().size();
      if (channel.role().mayFail() && (echoes || (error != null && !error.isWhole()))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a value might have to be closed. */
  public boolean mayBringResources() {
    for (Channel channel : channels) {
      if (!channel.closeable().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a failure of the operation is known to reach an overload's future. */
  public boolean hearsOfFailure() {
    for (Channel channel : channels) {
      if (channel.role().mayFail() || channel.signs().areKnown()) {
        return true;
      }
    }
    return false;
  }

  /** The slot at a parameter's position, or -1. */
  public int slotAt(int position) {
    for (int slot = 0; slot < slots.size(); slot++) {
      if (slots.get(slot).position() == position) {
        return slot;
      }
    }
    return -1;
  }

  /** Equal for shapes that behave alike. */
  public String key() {
    StringBuilder key = new StringBuilder();
    for (Channel channel : channels) {
      key.append(channel.slot())
          .append(channel.role().name())
          .append(channel.name())
          .append(channel.descriptor())
          .append(channel.parameters());
    }
    return key.toString();
  }
}
