package dev.onceback.internal.description;

import java.util.List;

/**
 * What a future holds when its callback is given several values.
 *
 * @param count how many values to keep at most
 * @param names the keys of the map, if it is one
 */
public record ValueSelection(Container container, int count, List<String> names) {
  /** What the values come in. */
  public enum Container {
    NONE,
    LIST,
    MAP
  }

  public static final ValueSelection FIRST = new ValueSelection(Container.NONE, 1, List.of());
  public static final ValueSelection ALL =
      new ValueSelection(Container.LIST, Integer.MAX_VALUE, List.of());
}
