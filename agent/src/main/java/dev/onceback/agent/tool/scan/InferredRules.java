package dev.onceback.agent.tool.scan;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Generics;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.tool.survey.FutureOutcomes;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.description.ValueSelection;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.shape.ValueSigns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.bytebuddy.description.method.MethodDescription;

/**
 * Spells out what was inferred about each type of callback, as the rules that a preset would have.
 *
 * <p>The agent judges one method at a time, and this has the whole jar. So a rule also takes a
 * method that only lacked proof, if an implementation of it has that proof or several other methods
 * that take the same type do. And it has the best that any of those methods knows of failures.
 */
final class InferredRules {
  /**
   * So many differently named methods must be taken for their callback's type to speak for others.
   */
  private static final int QUORUM = 2;

  private final Scan scan;
  private final List<String> lines = new ArrayList<>();
  private final Set<String> ruleNames = new HashSet<>();

  private InferredRules(Scan scan) {
    this.scan = scan;
  }

  /** The lines of a properties file. They are comments, until a person has checked them. */
  static List<String> of(Scan scan, List<ScanRow> rows) {
    Map<String, List<ScanRow>> byCallback = new TreeMap<>();
    for (ScanRow row : rows) {
      if (row.method().verdict().inferred() || !row.method().shape().hearsOfFailure()) {
        byCallback.computeIfAbsent(callbackOf(row.method()), type -> new ArrayList<>()).add(row);
      }
    }
    InferredRules rules = new InferredRules(scan);
    byCallback.forEach(rules::add);
    return rules.lines;
  }

  private static String callbackOf(CallbackMethod method) {
    return method.shape().slots().get(0).type();
  }

  private void add(String type, List<ScanRow> rows) {
    List<CallbackMethod> taken =
        scan.taken().stream()
            .filter(method -> callbackOf(method).equals(type))
            .sorted(Comparator.comparing(CallbackMethod::id))
            .toList();
    CallbackMethod own = rows.get(0).method();
    CallbackMethod model =
        own.shape().hearsOfFailure() || isGeneralPurpose(type)
            ? own
            : taken.stream()
                .filter(method -> method.shape().hearsOfFailure())
                .findFirst()
                .orElse(own);
    List<MethodDescription> pooled = unprovenBeside(type, taken);
    String name =
        type.substring(Math.max(type.lastIndexOf('.'), type.lastIndexOf('$')) + 1)
            .toLowerCase(Locale.ROOT);
    String rule = "rule." + (ruleNames.add(name) ? name : name + lines.size()) + ".";
    lines.add("");
    lines.add("## " + rows.get(0).confidence() + ": " + String.join("; ", rows.get(0).evidence()));
    if (!pooled.isEmpty()) {
      lines.add(
          "## Taken on the evidence of the others: "
              + pooled.stream()
                  .map(MethodDescription::getName)
                  .distinct()
                  .collect(Collectors.joining(", ")));
    }
    addAdvice(model, rule);
    Stream<MethodDescription> methods =
        Stream.concat(rows.stream().map(row -> row.method().method()), pooled.stream());
    lines.add("# " + rule + "include = " + join(methods.map(InferredRules::patternOf)));
    lines.add("# " + rule + "callback = " + type);
    keysOf(model).forEach((key, value) -> lines.add("# " + rule + key + " = " + value));
  }

  /** One method's {@code Consumer} says nothing of another's. */
  private static boolean isGeneralPurpose(String type) {
    return type.startsWith("java.") || type.startsWith("kotlin.") || type.startsWith("scala.");
  }

  private List<MethodDescription> unprovenBeside(String type, List<CallbackMethod> taken) {
    boolean typeSpeaks =
        !isGeneralPurpose(type)
            && taken.stream().map(method -> method.method().getName()).distinct().count() >= QUORUM;
    return scan.doubted().stream()
        .flatMap(plan -> plan.passedOver().stream())
        .filter(passed -> passed.unproven().equals(type))
        .map(Plan.PassedOver::method)
        .filter(method -> typeSpeaks || taken.stream().anyMatch(each -> overrides(each, method)))
        .toList();
  }

  private boolean overrides(CallbackMethod implementation, MethodDescription declared) {
    return implementation.method().getName().equals(declared.getName())
        && implementation.method().getDescriptor().equals(declared.getDescriptor())
        && scan.types()
            .supertypes(implementation.owner())
            .contains(declared.getDeclaringType().asErasure().getName());
  }

  private static String patternOf(MethodDescription method) {
    return method.getDeclaringType().asErasure().getName() + "+#" + method.getName();
  }

  /** What only a person can decide. */
  private void addAdvice(CallbackMethod model, String rule) {
    Channel success = model.shape().channels().get(0);
    if (!model.shape().hearsOfFailure()) {
      lines.add("## With these keys alone, " + new FutureOutcomes(model.shape()).failure() + ".");
    }
    ValueSigns signs = success.values().isEmpty() ? null : scan.types().signsOf(model.valueType());
    if (signs != null && signs.verdict() != null && !success.signs().areKnown()) {
      Operand test = success.values().get(0).then(signs.verdict());
      lines.add("## To fail the future on a bad answer too, add " + rule + "status = " + test);
    }
    Operand response = success.signs().required();
    if (response != null && success.signs().status() == null) {
      lines.add(
          "## If the response can be a refusal, name its code: "
              + rule
              + "status = "
              + response
              + ".getSomething");
    }
    Operand error = success.signs().error();
    if (error != null
        && !error.isWhole()
        && success.signs().operands().size() == 1
        && response == null) {
      lines.add(
          "## If a failure can come without that error, name what is then null: "
              + rule
              + "required = "
              + error.position()
              + ".getSomething");
    }
  }

  private static Map<String, String> keysOf(CallbackMethod method) {
    Shape shape = method.shape();
    Channel success = shape.channels().get(0);
    Channel bringer =
        shape.channels().stream()
            .filter(channel -> channel.role() == Role.ITEM)
            .findFirst()
            .orElse(success);
    FailureSigns signs = success.signs().areKnown() ? success.signs() : bringer.signs();
    Operand status = signs.status() != null ? signs.status() : signs.verdict();
    Operand error =
        signs.throwing() != null ? signs.throwing() : signs.takesException() ? null : signs.error();
    Map<String, String> keys = new LinkedHashMap<>();
    if (shape.slots().size() == 1 && shape.has(Role.FAILURE)) {
      keys.put("success", success.name());
      keys.put("failure", namesOf(shape, Role.FAILURE));
    }
    keys.put("item", namesOf(shape, Role.ITEM));
    if (status != null) {
      keys.put("status", status.toString());
      keys.put(
          "ok",
          signs.status() != null ? join(signs.ok().stream()) : String.valueOf(signs.successIs()));
    }
    keys.put("error", Objects.toString(error, ""));
    keys.put("required", Objects.toString(signs.required(), ""));
    keys.put(
        "result", signs.areKnown() ? join(bringer.values().stream().map(Operand::toString)) : "");
    keys.put("values", shape.values().equals(ValueSelection.ALL) ? "all" : "");
    keys.put(
        "context",
        join(
            shape.contexts().stream()
                .map(position -> method.method().getParameters().get(position).getType())
                .filter(Generics::isClass)
                .map(context -> context.asErasure().getName())));
    keys.values().removeIf(String::isEmpty);
    return keys;
  }

  private static String namesOf(Shape shape, Role role) {
    return join(
        shape.channels().stream().filter(channel -> channel.role() == role).map(Channel::name));
  }

  private static String join(Stream<String> items) {
    return items.distinct().collect(Collectors.joining(" : "));
  }
}
