package dev.onceback;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Puts a whole object behind an interface of future-returning methods that you declare.
 *
 * <pre>{@code
 * interface AsyncStore {
 *   CompletableFuture<String> get(String key); // calls store.get(key, callback)
 *   int size();                                // calls store.size()
 * }
 *
 * AsyncStore async = Facade.of(AsyncStore.class).over(store);
 * }</pre>
 *
 * <p>A method that returns {@link CompletableFuture}, {@link CompletionStage}, {@link Future} or a
 * {@linkplain #futureType type of yours} is converted. It calls the target's public method of the
 * same name that takes its arguments and then a callback, of any interface that {@link
 * Callbacks#adapt(Class, Callback)} accepts. If that method returns a {@code Future}, a
 * cancellation reaches it. Where there is no callback method, it calls the one that takes just its
 * arguments, on the calling thread, and the future has what that returns or throws.
 *
 * <p>Other abstract methods pass through to the target, and default methods run as written. A
 * facade is immutable: each option returns a new one. In a pattern, {@code *} matches any part of a
 * method's name.
 *
 * <p>In a named module, the target's methods must be declared by a public type in an exported
 * package, or their package must be open to {@code dev.onceback}. So must an interface's default
 * methods.
 *
 * @param <I> the interface
 */
public final class Facade<I> {
  private final Class<I> type;

  // A pattern is resolved as soon as it is given, so these hold the names of methods.
  private final Set<String> included;
  private final Set<String> excluded;
  private final Map<String, Values<?>> choices;

  private final Map<Class<?>, Function<CompletableFuture<@Nullable Object>, ?>> futureTypes;

  private Facade(
      Class<I> type,
      Set<String> included,
      Set<String> excluded,
      Map<String, Values<?>> choices,
      Map<Class<?>, Function<CompletableFuture<@Nullable Object>, ?>> futureTypes) {
    this.type = type;
    this.included = included;
    this.excluded = excluded;
    this.choices = choices;
    this.futureTypes = futureTypes;
  }

  /**
   * Starts a facade.
   *
   * @param <I> the interface
   * @param type the interface
   * @return a facade that converts every method that returns a future
   * @throws IllegalArgumentException if the type is not an interface, or is sealed
   */
  public static <I> Facade<I> of(Class<I> type) {
    Proxies.requireInterface(requireNonNull(type, "type"));
    List<Class<?>> standard = List.of(CompletableFuture.class, CompletionStage.class, Future.class);
    return new Facade<>(
        type, Set.of(), Set.of(), Map.of(), with(Map.of(), standard, Function.identity()));
  }

  /**
   * Converts only the methods that this or another call includes. The rest pass through.
   *
   * @param patterns names of the interface's methods
   * @return the new facade
   * @throws IllegalArgumentException if a pattern matches no method
   */
  public Facade<I> include(String... patterns) {
    return new Facade<>(type, withMatches(included, patterns), excluded, choices, futureTypes);
  }

  /**
   * Passes methods through even though they return a future. This wins over {@link #include}.
   *
   * @param patterns names of the interface's methods
   * @return the new facade
   * @throws IllegalArgumentException if a pattern matches no method
   */
  public Facade<I> exclude(String... patterns) {
    return new Facade<>(type, included, withMatches(excluded, patterns), choices, futureTypes);
  }

  /**
   * Chooses the result of methods whose callback gives several values. A later choice wins.
   *
   * @param pattern names of the interface's methods
   * @param values which values make the result
   * @return the new facade
   * @throws IllegalArgumentException if the pattern matches no method
   */
  public Facade<I> values(String pattern, Values<?> values) {
    List<String> names = matches(requireNonNull(pattern, "pattern"));
    requireNonNull(values, "values");
    return new Facade<>(type, included, excluded, with(choices, names, values), futureTypes);
  }

  /**
   * Converts methods that return a future type of your own, too.
   *
   * <pre>{@code
   * record Promise<T>(CompletableFuture<T> future) {}
   * interface PromisedStore { Promise<String> get(String key); }
   *
   * PromisedStore promised =
   *     Facade.of(PromisedStore.class).futureType(Promise.class, Promise::new).over(store);
   * }</pre>
   *
   * @param <F> the future type
   * @param type the return type, exactly as the methods declare it
   * @param from makes one of a standard future
   * @return the new facade
   */
  public <F> Facade<I> futureType(
      Class<F> type, Function<CompletableFuture<@Nullable Object>, ? extends F> from) {
    requireNonNull(type, "type");
    requireNonNull(from, "from");
    return new Facade<>(
        this.type, included, excluded, choices, with(futureTypes, List.of(type), from));
  }

  /**
   * Implements the interface over an object, which is not changed. Every method's name, parameters
   * and result are checked now, as far as erasure allows.
   *
   * @param target what the methods call
   * @return the implementation
   * @throws IllegalArgumentException naming each method that the target cannot serve, and why
   */
  public I over(Object target) {
    FacadeTarget methods = new FacadeTarget(requireNonNull(target, "target"), TypeScope.of(type));
    Map<Method, Proxies.Body> bodies = new HashMap<>();
    StringBuilder problems = new StringBuilder();
    for (Method method : Proxies.methodsOf(type)) {
      try {
        bodies.put(
            method, method.isDefault() ? Proxies.inherited(method) : bodyOf(method, methods));
      } catch (IllegalArgumentException problem) {
        problems.append("\n  " + FacadeTarget.signature(method) + ": " + problem.getMessage());
      }
    }
    String description = type.getName() + " over " + target.getClass().getName();
    if (!problems.isEmpty()) {
      throw new IllegalArgumentException("Cannot put " + description + ":" + problems);
    }
    return type.cast(
        Proxies.create(type, method -> requireNonNull(bodies.get(method)), description));
  }

  private Proxies.Body bodyOf(Method method, FacadeTarget target) {
    String name = method.getName();
    boolean selected = (included.isEmpty() || included.contains(name)) && !excluded.contains(name);
    Function<CompletableFuture<@Nullable Object>, ?> from = futureTypes.get(method.getReturnType());
    return selected && from != null
        ? target.convert(method, choices.get(name), from)
        : target.passThrough(method);
  }

  private Set<String> withMatches(Set<String> names, String[] patterns) {
    Set<String> all = new HashSet<>(names);
    for (int i = 0; i < requireNonNull(patterns, "patterns").length; i++) {
      all.addAll(matches(requireNonNull(patterns[i], "patterns[" + i + "]")));
    }
    return all;
  }

  private List<String> matches(String glob) {
    String regex =
        Arrays.stream(glob.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
    List<String> names =
        Proxies.methodsOf(type).stream()
            .map(Method::getName)
            .filter(n -> n.matches(regex))
            .toList();
    if (names.isEmpty()) {
      throw new IllegalArgumentException(glob + " matches no method of " + type.getName());
    }
    return names;
  }

  private static <K, V> Map<K, V> with(Map<K, V> map, List<K> keys, V value) {
    Map<K, V> copy = new HashMap<>(map);
    keys.forEach(key -> copy.put(key, value));
    return copy;
  }
}
