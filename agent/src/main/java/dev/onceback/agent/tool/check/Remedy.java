package dev.onceback.agent.tool.check;

import dev.onceback.agent.core.config.Key;
import dev.onceback.agent.tool.paths.CallbackParameter;
import dev.onceback.agent.tool.paths.Declaration;
import dev.onceback.agent.tool.survey.Names;
import dev.onceback.internal.finding.Kind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the options with which the agent guards one faulty method, and does as little else as it
 * can.
 */
final class Remedy {
  /** Long enough for most work to end. It is an example, for the user to change. */
  private static final String TIMEOUT = "30s";

  private final Recognition recognition;
  private final Map<String, String> given;

  /** By class, the patterns that name its faulty methods. */
  private final Map<String, Set<String>> patterns = new HashMap<>();

  /** By class and then by id, the methods that those patterns make the agent guard. */
  private final Map<String, Map<String, Recognition.Taken>> guarded = new HashMap<>();

  /**
   * The options that were given to {@code check} are kept, since they may describe the callback.
   */
  Remedy(Recognition recognition, Map<String, String> given) {
    this.recognition = recognition;
    this.given = given;
  }

  /** Notes a faulty method, so that its class is planned once for all that it has. */
  void expect(Declaration method) {
    if (Recognition.accepts(optionsFor(patternOf(method), true))) {
      patterns.computeIfAbsent(method.owner(), absent -> new TreeSet<>()).add(patternOf(method));
    }
  }

  /** Empty if the agent could not guard the method, or could not fail a callback that it loses. */
  String guardOf(CallbackParameter parameter, Kind kind) {
    Declaration method = parameter.method();
    boolean isLost = kind == Kind.NEVER_CALLED;
    Recognition.Taken taken = guarded.computeIfAbsent(method.owner(), this::plan).get(method.id());
    boolean helps =
        taken != null
            && taken.positions().equals(parameter.positions())
            && (taken.canFail() || !isLost);
    return helps
        ? optionsFor(patternOf(method), isLost).entrySet().stream()
            .map(Remedy::spell)
            .collect(Collectors.joining(","))
        : "";
  }

  private Map<String, Recognition.Taken> plan(String className) {
    Set<String> named = patterns.get(className);
    return named == null
        ? Map.of()
        : recognition.takenWith(optionsFor(String.join(":", named), false), className).stream()
            .collect(
                Collectors.toMap(
                    Recognition.Taken::method, each -> each, (first, bridge) -> first));
  }

  private static String patternOf(Declaration method) {
    return Names.dotted(method.owner()) + "#" + method.name();
  }

  private Map<String, String> optionsFor(String include, boolean isLost) {
    Map<String, String> options = new LinkedHashMap<>();
    options.put(Key.INCLUDE.word(), include);
    given.forEach(options::putIfAbsent);
    Stream.of(Key.LIBRARY, Key.EXCLUDE, Key.MODE).map(Key::word).forEach(options::remove);
    options.putIfAbsent(Key.TICK.word(), "off");
    if (isLost) {
      options.putIfAbsent(Key.TIMEOUT.word(), TIMEOUT);
    }
    return options;
  }

  /** A comma outside quotes would end the option. */
  private static String spell(Map.Entry<String, String> option) {
    String value = option.getValue();
    return option.getKey() + "=" + (value.contains(",") ? '"' + value + '"' : value);
  }
}
