package dev.onceback.agent.tool.cli;

import dev.onceback.agent.core.config.Configuration;
import dev.onceback.agent.core.config.Key;
import dev.onceback.agent.core.config.Rule;
import java.io.File;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The agent's rule keys, given to a command as flags. */
final class RuleFlags {
  /** For a command's help, which lists only the commonest flags. */
  static final String HELP =
      "%nEvery rule key of the agent is a flag, such as --callback or --values, and a list may be"
          + " given in several flags. With no --include, --preset or --config, every class is"
          + " considered.%n";

  private final Map<String, String> given = new LinkedHashMap<>();

  /** Gives a command a flag for each key. */
  static final class Declaration implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      list(
          command,
          Key.LIBRARY,
          "PATTERN",
          "Someone else's classes, with the presets that fit them.");
      list(command, Key.INCLUDE, "PATTERN", "com.acme.*, com.acme.Store+ or com.acme.Store#get*.");
      list(command, Key.EXCLUDE, "PATTERN", "Classes or methods to leave out.");
      list(command, Key.PRESET, "NAME", "A library's preset, or all.");
      list(command, Key.CONFIG, "FILE", "The properties file that the agent is given.");
      list(command, Key.SUCCESS, "METHOD", "The callback's method for success.");
      list(command, Key.FAILURE, "METHOD", "The callback's method for failure.");
      list(command, Key.SUFFIX, "WORD", "Ends the name of every overload.");
      for (Key key : Key.values()) {
        if (key.scope() != Key.Scope.JVM && command.findOption(nameOf(key)) == null) {
          command.addOption(flag(key).paramLabel("VALUE").hidden(true).build());
        }
      }
      return command;
    }

    private static void list(CommandSpec command, Key key, String label, String description) {
      command.addOption(flag(key).paramLabel(label).description(description).build());
    }

    private static OptionSpec.Builder flag(Key key) {
      return OptionSpec.builder(nameOf(key)).type(List.class).auxiliaryTypes(String.class);
    }
  }

  RuleFlags(CommandSpec command) {
    for (Key key : Key.values()) {
      OptionSpec flag = command.findOption(nameOf(key));
      List<String> values = flag == null ? List.of() : flag.originalStringValues();
      if (key == Key.CONFIG && values.size() > 1) {
        throw new CommandException("--config takes one file.");
      }
      if (!values.isEmpty()) {
        given.put(key.word(), values.stream().distinct().collect(Collectors.joining(":")));
      }
    }
  }

  private static String nameOf(Key key) {
    return "--" + key.word();
  }

  /** The options, by the agent's names for them. */
  Map<String, String> given() {
    return Collections.unmodifiableMap(given);
  }

  /** Whether {@code include=*} stands in for a choice that the user did not make. */
  boolean choosesNothing() {
    return Stream.of(Key.LIBRARY, Key.INCLUDE, Key.PRESET, Key.CONFIG)
        .map(Key::word)
        .noneMatch(given::containsKey);
  }

  List<Rule> rules() {
    return Configuration.of(effective(), "the command line").rules();
  }

  /** The same for a command that has no use for overloads, nor for warnings about them. */
  List<Rule> rulesWithoutOverloads() {
    Map<String, String> options = effective();
    options.put(Key.OVERLOADS.word(), "off");
    return Configuration.of(options, "the command line").rules();
  }

  /** The JVM flag that gives the agent the same rules. */
  String agentFlag() {
    return agentFlag(effective());
  }

  /** The same for a file that may leave this machine, so with no folder in it. */
  String portableAgentFlag() {
    Map<String, String> options = effective();
    options.computeIfPresent(Key.CONFIG.word(), (key, path) -> new File(path).getName());
    return agentFlag(options);
  }

  private static String agentFlag(Map<String, String> options) {
    return options.entrySet().stream()
        .map(option -> option(option.getKey(), option.getValue()))
        .collect(Collectors.joining(",", "-javaagent:onceback-agent.jar=", ""));
  }

  private Map<String, String> effective() {
    Map<String, String> options = new LinkedHashMap<>();
    if (choosesNothing()) {
      options.put(Key.INCLUDE.word(), "*");
    }
    options.putAll(given);
    return options;
  }

  /** One pair of the agent's arguments, where a comma outside quotes would end it. */
  static String option(String key, String value) {
    return key + "=" + (value.contains(",") ? '"' + value + '"' : value);
  }
}
