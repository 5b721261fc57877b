package dev.onceback.agent.tool.survey;

import dev.onceback.agent.core.config.Configuration;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.tool.archive.ClassPath;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * What the presets make of a class path.
 *
 * @param methods those that some preset takes
 */
public record PresetFit(List<CallbackMethod> methods) {
  public static PresetFit of(ClassPath classPath, Progress progress) {
    List<Rule> rules = Configuration.of(Map.of("preset", "all"), "the presets").rules();
    return new PresetFit(
        new Survey(rules, classPath, new Diagnostics())
            .planAll("Trying presets", progress).stream()
                .flatMap(plan -> plan.methods().stream())
                .toList());
  }

  /** The presets that take a method, except those among the given rules. */
  public NavigableSet<String> besides(List<Rule> inUse) {
    NavigableSet<String> names = new TreeSet<>();
    methods.forEach(method -> names.add(Objects.requireNonNull(method.rule().preset())));
    inUse.stream().map(Rule::preset).filter(Objects::nonNull).forEach(names::remove);
    return names;
  }
}
