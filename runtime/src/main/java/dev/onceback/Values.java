package dev.onceback;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Which of a callback's several values make its result, for {@link Callbacks#adapt(Class, Values,
 * Callback)} and {@link Facade#values}. Without one, the result is the first value. The lists and
 * maps are unmodifiable, and may hold nulls.
 *
 * <pre>{@code
 * CompletableFuture<Map<String, Object>> stat = Futures.from(done ->
 *     store.stat("k", Callbacks.adapt(Store.Stat.class, Values.named("size", "owner"), done)));
 * }</pre>
 *
 * @param <T> the type of the result
 */
public final class Values<T extends @Nullable Object> {
  static final Values<@Nullable Object> FIRST =
      new Values<>(0, Object.class, values -> values.isEmpty() ? null : values.get(0));

  static final Values<@Nullable Object> NONE = new Values<>(0, Void.class, values -> null);

  private final int needed;
  private final Class<?> resultType;
  private final Function<List<@Nullable Object>, T> picker;

  private Values(int needed, Class<?> resultType, Function<List<@Nullable Object>, T> picker) {
    this.needed = needed;
    this.resultType = resultType;
    this.picker = picker;
  }

  /**
   * Takes every value.
   *
   * @return a choice that always gives a list, even of one value or none
   */
  public static Values<List<@Nullable Object>> all() {
    return new Values<>(0, List.class, Collections::unmodifiableList);
  }

  /**
   * Takes the first few values.
   *
   * @param count how many
   * @return a choice that gives a list of that size
   * @throws IllegalArgumentException if the count is negative
   */
  public static Values<List<@Nullable Object>> first(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("count is negative: " + count);
    }
    return new Values<>(
        count, List.class, values -> Collections.unmodifiableList(values.subList(0, count)));
  }

  /**
   * Names the first few values.
   *
   * @param names a name for each, in order
   * @return a choice that gives a map in that order
   * @throws IllegalArgumentException if a name is repeated
   */
  public static Values<Map<String, @Nullable Object>> named(String... names) {
    List<String> keys = new ArrayList<>();
    for (String name : requireNonNull(names, "names")) {
      if (keys.contains(requireNonNull(name, "names[" + keys.size() + "]"))) {
        throw new IllegalArgumentException("names has " + name + " twice");
      }
      keys.add(name);
    }
    return new Values<>(keys.size(), Map.class, values -> zip(keys, values));
  }

  static <K, V extends @Nullable Object> Map<K, V> zip(List<K> keys, List<V> values) {
    Map<K, V> map = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      map.put(keys.get(i), values.get(i));
    }
    return Collections.unmodifiableMap(map);
  }

  int needed() {
    return needed;
  }

  Class<?> resultType() {
    return resultType;
  }

  T pick(List<@Nullable Object> values) {
    return picker.apply(values);
  }
}
