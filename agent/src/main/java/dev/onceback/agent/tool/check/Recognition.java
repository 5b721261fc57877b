package dev.onceback.agent.tool.check;

import dev.onceback.agent.core.config.ConfigException;
import dev.onceback.agent.core.config.Configuration;
import dev.onceback.agent.core.config.Key;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.Planner;
import dev.onceback.agent.core.match.Verdict;
import dev.onceback.agent.tool.archive.ArchiveEntry;
import dev.onceback.agent.tool.archive.ArchiveException;
import dev.onceback.agent.tool.archive.ClassPath;
import dev.onceback.agent.tool.paths.Contract;
import dev.onceback.agent.tool.paths.Declaration;
import dev.onceback.agent.tool.survey.Diagnostics;
import dev.onceback.agent.tool.survey.Survey;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.shape.Role;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** All that {@code check} asks of the agent's recogniser, so that the two agree. */
final class Recognition {
  private static final String PROBE = "start";

  private final List<Rule> rules;
  private final ClassPath classPath;
  private final Survey survey;
  private final Planner byShape;
  private final Planner byName;

  /** A callback that the rules take, in the method that has this id. */
  record Taken(
      String method,
      List<Integer> positions,
      Contract contract,
      boolean isCertain,
      boolean canFail) {}

  Recognition(List<Rule> rules, ClassPath classPath, Diagnostics remarks) {
    this.rules = rules;
    this.classPath = classPath;
    survey = new Survey(rules, classPath, remarks);
    byShape = planner(Map.of(Key.INCLUDE.word(), "*"));
    byName = planner(Map.of(Key.INCLUDE.word(), "*#" + PROBE));
  }

  /** The methods of an input class that the agent would guard, and not merely watch. */
  List<Taken> takenIn(String name, ArchiveEntry entry) {
    Plan plan = survey.plan(name, entry);
    return plan == null ? List.of() : sureMethodsOf(plan);
  }

  /** Whether the rules choose a method, whatever its parameters. */
  boolean chooses(Declaration method) {
    TypeDescription owner = survey.types().find(method.owner());
    Predicate<ClassPattern> matches =
        pattern ->
            owner != null
                && pattern.matchesMethod(method.name())
                && survey.types().matches(pattern, owner);
    return rules.stream()
        .map(Rule::selection)
        .anyMatch(selection ->
            selection.includes().stream().anyMatch(matches)
                && selection.excludes().stream().noneMatch(matches));
  }

  /** How a type is completed, if its shape is seldom anything but a completion's; else null. */
  @Nullable Contract evidentContractOf(ParameterType type) {
    return probe(byShape, type);
  }

  /** How a type would be completed, were it known to be a completion; null if it could not be. */
  @Nullable Contract possibleContractOf(ParameterType type) {
    return probe(byName, type);
  }

  /** The methods of a class that an agent with these options would guard. */
  List<Taken> takenWith(Map<String, String> options, String className) {
    byte[] bytes = classPath.find(className);
    return bytes == null ? List.of() : sureMethodsOf(planner(options).plan(bytes));
  }

  /** A class file can hold names that no option can spell. */
  static boolean accepts(Map<String, String> options) {
    try {
      return !rulesOf(options).isEmpty();
    } catch (ConfigException unspellable) {
      return false;
    }
  }

  /** The recogniser judges methods, so it is shown one that takes the type and says no more. */
  private static @Nullable Contract probe(Planner planner, ParameterType type) {
    ClassWriter probe = new ClassWriter(0);
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT;
    String neighbour = type.isJdks() ? "probe/Probe" : type.name() + "Probe";
    probe.visit(Opcodes.V17, access, neighbour, null, "java/lang/Object", null);
    probe.visitMethod(
        access, PROBE, "(L" + type.name() + ";)V", "(" + type.signature() + ")V", null);
    try {
      return sureMethodsOf(planner.plan(probe.toByteArray())).stream()
          .map(Taken::contract)
          .findFirst()
          .orElse(null);
    } catch (ArchiveException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError damaged) {
      return null;
    }
  }

  private Planner planner(Map<String, String> options) {
    return new Planner(rulesOf(options), classPath);
  }

  private static List<Rule> rulesOf(Map<String, String> options) {
    return Configuration.of(options, "the command line").rules();
  }

  private static List<Taken> sureMethodsOf(Plan plan) {
    return plan.methods().stream()
        .filter(method -> method.verdict().confidence() != Verdict.Confidence.POSSIBLE)
        .map(Recognition::describe)
        .toList();
  }

  private static Taken describe(CallbackMethod method) {
    Shape shape = method.shape();
    Contract contract =
        new Contract(
            shape.slots().get(0).type().replace('.', '/'),
            methodsOf(shape, Role::isTerminal),
            shape.slots().size() > 1 ? Set.of() : methodsOf(shape, role -> role == Role.FAILURE));
    return new Taken(
        method.id(),
        shape.slots().stream().map(Shape.Slot::position).toList(),
        contract,
        method.verdict().confidence() == Verdict.Confidence.CERTAIN,
        !methodsOf(shape, Role::mayFail).isEmpty());
  }

  private static Set<String> methodsOf(Shape shape, Predicate<Role> wanted) {
    return shape.channels().stream()
        .filter(channel -> wanted.test(channel.role()))
        .map(channel -> channel.name() + channel.descriptor())
        .collect(Collectors.toUnmodifiableSet());
  }
}
