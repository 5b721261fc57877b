package dev.onceback.agent.tool.check;

import dev.onceback.agent.core.config.Key;
import dev.onceback.agent.tool.paths.CallbackParameter;
import dev.onceback.agent.tool.paths.Declaration;
import dev.onceback.agent.tool.survey.Names;
import dev.onceback.internal.finding.Kind;
import java.util.LinkedHashMap;
import java.util.Map;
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

  /**
   * The options that were given to {@code check} are kept, since they may describe the callback.
   */
  Remedy(Recognition recognition, Map<String, String> given) {
    this.recognition = recognition;
    this.given = given;
  }

  /** Empty if the agent could not guard the method, or could not fail a callback that it loses. */
  String guardOf(CallbackParameter parameter, Kind kind) {
    Declaration method = parameter.method();
    Map<String, String> options = new LinkedHashMap<>();
    options.put(Key.INCLUDE.word(), Names.dotted(method.owner()) + "#" + method.name());
    given.forEach(options::putIfAbsent);
    Stream.of(Key.LIBRARY, Key.EXCLUDE, Key.MODE).map(Key::word).forEach(options::remove);
    options.putIfAbsent(Key.TICK.word(), "off");
    boolean isLost = kind == Kind.NEVER_CALLED;
    if (isLost) {
      options.putIfAbsent(Key.TIMEOUT.word(), TIMEOUT);
    }
    return recognition.guards(options, parameter, isLost)
        ? options.entrySet().stream().map(Remedy::spell).collect(Collectors.joining(","))
        : "";
  }

  /** A comma outside quotes would end the option. */
  private static String spell(Map.Entry<String, String> option) {
    String value = option.getValue();
    return option.getKey() + "=" + (value.contains(",") ? '"' + value + '"' : value);
  }
}
