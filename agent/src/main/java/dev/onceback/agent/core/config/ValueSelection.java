package dev.onceback.agent.core.config;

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

  static final ValueSelection FIRST = new ValueSelection(Container.NONE, 1, List.of());

  static ValueSelection parse(Setting setting) {
    List<String> items = setting.items();
    String only = items.size() == 1 ? items.get(0) : "";
    if (only.equalsIgnoreCase("first")) {
      return FIRST;
    }
    if (only.equalsIgnoreCase("all")) {
      return new ValueSelection(Container.LIST, Integer.MAX_VALUE, List.of());
    }
    if (!only.isEmpty() && !Character.isJavaIdentifierStart(only.charAt(0))) {
      return new ValueSelection(Container.LIST, setting.number(only, 1), List.of());
    }
    for (String name : items) {
      if (items.indexOf(setting.identifier(name)) != items.lastIndexOf(name)) {
        throw setting.refuse("the name '" + name + "' is given twice");
      }
    }
    return new ValueSelection(Container.MAP, items.size(), List.copyOf(items));
  }
}
