package dev.onceback.agent.core.flow;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What some code does with a callback. Each fact comes with the first place where it was seen. */
public final class Evidence {
  /** Something that code can do with a callback, worded to follow the name of a method. */
  public enum Fact {
    CALLS("calls it"),
    STORES("stores it"),
    COLLECTS("keeps it in a collection"),
    TAKES_OUT("takes it out of that collection"),
    TAKES_BY_KEY("takes it out of a map"),
    KEEPS_FOR_REPLY("takes it out of its collection to call it"),
    READS_IN_PLACE("gets it from its collection, and leaves it there"),
    FOLLOWS_FUTURE("calls it when a future completes"),
    PASSES_ON("passes it on"),
    PASSES_TO_JDK("leaves it to the JDK to call"),
    COMPARES("compares it"),
    LOOKS_UP("looks for it in a collection"),
    LOCKS("uses its monitor"),
    HOLDS_WEAKLY("holds it weakly"),
    HANDS_BACK("hands it back"),
    LENDS("releases a value right after passing it to the callback"),
    /** The method itself is past the bounds, so nothing else is known. */
    UNREADABLE("is too large or too tangled to analyse");

    private final String words;

    Fact(String words) {
      this.words = words;
    }
  }

  /** Stands for whichever method a {@code forEach} calls. */
  static final String ANY_METHOD = "*";

  private final Map<Fact, String> places = new HashMap<>();
  private final Set<String> straight = new HashSet<>();
  private final Set<String> holders = new HashSet<>();

  /** By the name of the callback's method, where it is called in a loop. */
  private final Map<String, String> loops = new HashMap<>();

  private final Set<String> testedTypes = new HashSet<>();

  private final Set<String> classes = new LinkedHashSet<>();

  /** By the type that a lambda or a nested class implements, its methods that call the callback. */
  private final Map<String, Set<String>> carriers = new TreeMap<>();

  /** Evidence of nothing, as for a method without a body. */
  public Evidence() {}

  void add(Fact fact, Object place) {
    if (!places.containsKey(fact)) {
      places.put(fact, place.toString());
    }
  }

  void addCall(String method, Object place, boolean inLoop) {
    add(Fact.CALLS, place);
    if (inLoop) {
      loops.putIfAbsent(method, place.toString());
    } else {
      straight.add(method);
    }
  }

  /** Whether one of the callback's methods is seen to be called. */
  public boolean calls(String method) {
    return straight.contains(method) || loops.containsKey(method);
  }

  /** Where one of the callback's methods is called in a loop, if it is never called outside one. */
  public @Nullable String callsOnlyInLoop(String method) {
    return straight.contains(method) ? null : loops.getOrDefault(method, loops.get(ANY_METHOD));
  }

  /** The internal names of the classes that keep the callback in a field. */
  public Set<String> holders() {
    return holders;
  }

  /** The internal names of the classes whose code the callback reaches. */
  public Set<String> classes() {
    return classes;
  }

  void addCarrier(String type, String method) {
    carriers.putIfAbsent(type, new HashSet<>());
    Objects.requireNonNull(carriers.get(type)).add(method);
  }

  /** The internal names of other callback types, each with its methods that call this callback. */
  public Map<String, Set<String>> carriers() {
    return carriers;
  }

  public boolean has(Fact... anyOf) {
    return describe(anyOf) != null;
  }

  /** The first of these facts that holds, like {@code Loader.cancel compares it}; else null. */
  public @Nullable String describe(Fact... anyOf) {
    for (Fact fact : anyOf) {
      if (places.containsKey(fact)) {
        return places.get(fact) + " " + fact.words;
      }
    }
    return null;
  }

  /** The internal names of the types that the callback is cast to or tested for. */
  public Set<String> testedTypes() {
    return testedTypes;
  }
}
