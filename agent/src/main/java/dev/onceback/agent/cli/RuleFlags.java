package dev.onceback.agent.cli;

import dev.onceback.agent.config.Configuration;
import dev.onceback.agent.config.Key;
import dev.onceback.agent.config.Rule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The agent's rule keys, given to a command as flags. */
final class RuleFlags {
  private final Map<String, String> options = new LinkedHashMap<>();
  private final boolean choosesNothing;

  /** Gives a command a flag for each key. */
  static final class Declaration implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      for (Key key : Key.values()) {
        if (key.scope() != Key.Scope.JVM || key == Key.PRESET || key == Key.CONFIG) {
          command.addOption(
              OptionSpec.builder("--" + key.word())
                  .type(List.class)
                  .auxiliaryTypes(String.class)
                  .paramLabel("VALUE")
                  .build());
        }
      }
      return command;
    }
  }

  RuleFlags(CommandSpec command) {
    for (Key key : Key.values()) {
      OptionSpec flag = command.findOption("--" + key.word());
      if (flag != null && !flag.originalStringValues().isEmpty()) {
        options.put(key.word(), String.join(":", flag.originalStringValues()));
      }
    }
    choosesNothing =
        List.of("include", "preset", "config").stream().noneMatch(options::containsKey);
    if (choosesNothing) {
      options.put("include", "*");
    }
  }

  /** Whether {@code include=*} stands in for a choice that the user did not make. */
  boolean choosesNothing() {
    return choosesNothing;
  }

  List<Rule> rules() {
    return Configuration.of(options, "the command line").rules();
  }

  /** The JVM flag that gives the agent the same rules. */
  String agentFlag() {
    return options.entrySet().stream()
        .map(option -> option.getKey() + "=" + quoted(option.getValue()))
        .collect(Collectors.joining(",", "-javaagent:onceback-agent.jar=", ""));
  }

  private static String quoted(String value) {
    return value.contains(",") ? '"' + value + '"' : value;
  }
}
