package dev.onceback.agent.core.match;

import static net.bytebuddy.matcher.ElementMatchers.hasSignature;
import static net.bytebuddy.matcher.ElementMatchers.isAbstract;
import static net.bytebuddy.matcher.ElementMatchers.isNative;
import static net.bytebuddy.matcher.ElementMatchers.not;

import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Member;
import dev.onceback.agent.core.config.Rule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.matcher.ElementMatcher;
import org.jspecify.annotations.Nullable;

/** Applies the rules to classes. Any number of threads may use one. */
public final class Planner {
  private static final String EXCLUDED = "it is excluded";

  private final List<Rule> rules;
  private final TypeResolver types;
  private final Map<String, List<CallbackMethod>> inSupertypes = new ConcurrentHashMap<>();

  public Planner(List<Rule> rules, ClassSource source) {
    this.rules = rules;
    this.types = new TypeResolver(source);
  }

  public TypeResolver types() {
    return types;
  }

  /**
   * Plans a class.
   *
   * @throws RuntimeException if it is damaged or too new
   */
  public Plan plan(byte[] classFile) {
    return plan(types.read(classFile), new HashSet<>());
  }

  /** The classes that are being planned are skipped, since damaged ones may extend themselves. */
  private Plan plan(ClassFile file, Set<String> planning) {
    List<CallbackMethod> taken = new ArrayList<>();
    List<Plan.PassedOver> passedOver = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    List<Rule> applicable = rulesFor(file.type(), warnings);
    EvidenceReader evidence = new EvidenceReader(file, types);
    for (MethodDescription.InDefinedShape method : file.type().getDeclaredMethods()) {
      if (TypeResolver.isInSource(method) && !method.getParameters().isEmpty()) {
        decide(file, method, evidence, applicable, taken, passedOver);
      }
    }
    if (!taken.isEmpty() && planning.add(file.name())) {
      taken =
          new OverloadPlanner(file.type(), types, inherited(file, planning), warnings).plan(taken);
      planning.remove(file.name());
    }
    if (!applicable.isEmpty() && planning.isEmpty()) {
      warnOfInheritedBodies(file.type(), planning, warnings);
    }
    return new Plan(file, taken, passedOver, withdrawals(file, taken, evidence), warnings);
  }

  private static List<Plan.Withdrawal> withdrawals(
      ClassFile file, List<CallbackMethod> taken, EvidenceReader evidence) {
    Set<String> callbackTypes = new HashSet<>();
    List<Plan.Withdrawal> own = new ArrayList<>();
    for (CallbackMethod method : taken) {
      String type = method.shape().slots().get(0).type();
      if (method.handling().identity() != null && callbackTypes.add(type)) {
        own.addAll(evidence.withdrawalsOf(type));
      }
    }
    if (!own.isEmpty()) {
      own.removeIf(
          each ->
              each.method().isAbstract() || !each.method().getDeclaringType().equals(file.type()));
    }
    return own;
  }

  /** The rules that have a pattern for this class, and that fit its library. */
  private List<Rule> rulesFor(TypeDescription type, List<String> warnings) {
    List<Rule> applicable = new ArrayList<>();
    for (Rule rule : NameFilter.isOffLimits(type.getInternalName()) ? List.<Rule>of() : rules) {
      if (firstMatch(rule.selection().includes(), type, null, true) != null) {
        Member missing = missingRequirement(rule);
        if (missing == null) {
          applicable.add(rule);
        } else if (!rule.selection().isLibrary()
            || rule.preset() == null) { // Else inference takes over.
          String subject = rule.preset() != null ? "The preset " + rule.preset() : "A rule";
          warnings.add(
              subject
                  + " does not fit this version of its library, which has no "
                  + missing
                  + ". The library is left alone.");
        }
      }
    }
    return applicable;
  }

  private @Nullable Member missingRequirement(Rule rule) {
    for (Member required : rule.selection().requires()) {
      TypeDescription type = types.find(required);
      if (type == null || (required.method() != null && !declares(type, required))) {
        return required;
      }
    }
    return null;
  }

  private static boolean declares(TypeDescription type, Member member) {
    for (MethodDescription method : type.getDeclaredMethods()) {
      if (method.getInternalName().equals(member.method())
          && (member.arity() < 0 || member.arity() == method.getParameters().size())) {
        return true;
      }
    }
    return false;
  }

  private void decide(
      ClassFile file,
      MethodDescription.InDefinedShape method,
      EvidenceReader evidence,
      List<Rule> applicable,
      List<CallbackMethod> taken,
      List<Plan.PassedOver> passedOver) {
    String reason = null;
    boolean leftToPreset = false;
    for (Rule rule : applicable) {
      ClassPattern pattern = firstMatch(rule.selection().includes(), file.type(), method, true);
      if (pattern == null || (leftToPreset && rule.guardsBoundary())) {
        continue;
      }
      boolean named = pattern.method() != null;
      boolean described =
          rule.description().namesMethods()
              || rule.description().status() != null
              || rule.description().error() != null;
      CallbackFinder finder = new CallbackFinder(method, rule, types);
      CallbackFinder.Candidate candidate =
          named || described || !rule.selection().callbacks().isEmpty()
              ? finder.anywhere()
              : finder.trailing();
      if (candidate == null) {
        continue;
      }
      String objection =
          firstMatch(rule.selection().excludes(), file.type(), method, false) != null
              ? EXCLUDED
              : !callsWhatItMust(file.code().of(method), rule)
                  ? "its body calls nothing that the rule's 'calls' names"
                  : named ? null : ListenerHeuristics.objection(file, method, candidate, described);
      // A preset has been read against its library, and says itself what the library needs.
      boolean reads = rule.preset() == null && !method.isAbstract();
      if (objection == null
          && reads
          && evidence.withdraws(method, candidate.shape().slots().get(0).position())) {
        objection = "it only takes its callback back, or asks after it";
      }
      if (objection == null) {
        Handling handling =
            reads
                ? evidence.handling(
                    method, candidate.shape(), type -> !rulesFor(type, new ArrayList<>()).isEmpty())
                : Handling.UNRESTRICTED;
        taken.add(
            new CallbackMethod(
                method,
                rule,
                pattern,
                candidate.shape(),
                candidate.valueType(),
                handling,
                null,
                ""));
        return;
      }
      reason = reason == null ? objection : reason;
      leftToPreset |= rule.preset() != null && objection.equals(EXCLUDED);
    }
    if (reason != null) {
      passedOver.add(new Plan.PassedOver(method, reason));
    }
  }

  /** The first pattern that matches, preferring one that names the method. A null method is any. */
  private @Nullable ClassPattern firstMatch(
      List<ClassPattern> patterns,
      TypeDescription type,
      @Nullable MethodDescription method,
      boolean choosing) {
    ClassPattern found = null;
    for (ClassPattern pattern : patterns) {
      if ((method == null || pattern.matchesMethod(method.getName()))
          && (!choosing || pattern.mayChoose(type.getInternalName()))
          && types.matches(pattern, type)) {
        if (pattern.method() != null) {
          return pattern;
        }
        found = found == null ? pattern : found;
      }
    }
    return found;
  }

  private static boolean callsWhatItMust(ClassCode.MethodCode code, Rule rule) {
    List<ClassPattern> wanted = rule.selection().calls();
    return wanted.isEmpty() || wanted.stream().anyMatch(code::calls);
  }

  /** A class may implement a chosen interface with a method of a superclass that is not chosen. */
  private void warnOfInheritedBodies(
      TypeDescription type, Set<String> planning, List<String> warnings) {
    Generic superClass = type.getSuperClass();
    if (superClass == null
        || type.getInterfaces().isEmpty()
        || superClass.asErasure().getName().startsWith("java.")) {
      return;
    }
    List<Generic> ancestors = types.ancestors(type);
    for (Generic ancestor : ancestors) {
      for (CallbackMethod promised :
          ancestor.isInterface()
              ? takenIn(ancestor.asErasure(), planning)
              : List.<CallbackMethod>of()) {
        TypeDescription base =
            promised.rule().preset() == null ? classWithBody(promised.method(), ancestors) : null;
        if (base != null && !base.equals(type) && rulesFor(base, new ArrayList<>()).isEmpty()) {
          warnings.add(
              "%s inherits %s from %s, which no pattern chooses, so it is not guarded. Add %3$s to include."
                  .formatted(type.getName(), promised.method().getName(), base.getName()));
        }
      }
    }
  }

  private static @Nullable TypeDescription classWithBody(
      MethodDescription wanted, List<Generic> ancestors) {
    ElementMatcher<MethodDescription> body =
        hasSignature(wanted.asSignatureToken()).and(not(isAbstract().or(isNative())));
    for (Generic ancestor : ancestors) {
      if (!ancestor.isInterface()
          && !ancestor.asErasure().getDeclaredMethods().filter(body).isEmpty()) {
        return ancestor.asErasure();
      }
    }
    return null;
  }

  /** The methods for which a supertype declares an overload. */
  private List<OverloadPlanner.Inherited> inherited(ClassFile file, Set<String> planning) {
    List<OverloadPlanner.Inherited> inherited = new ArrayList<>();
    List<Generic> ancestors = types.ancestors(file.type());
    for (Generic ancestor : ancestors.subList(1, ancestors.size())) {
      for (CallbackMethod method : takenIn(ancestor.asErasure(), planning)) {
        if (method.overload() != null) {
          ResolvedMethod seen =
              new ResolvedMethod(method.method(), Generics.bindingsOf(ancestor), types);
          inherited.add(new OverloadPlanner.Inherited(method, method.overload(), seen.identity()));
        }
      }
    }
    return inherited;
  }

  private List<CallbackMethod> takenIn(TypeDescription supertype, Set<String> planning) {
    List<CallbackMethod> taken = inSupertypes.get(supertype.getName());
    if (taken == null) {
      boolean chosen = !rulesFor(supertype, new ArrayList<>()).isEmpty();
      ClassFile file = chosen ? types.read(supertype.getName()) : null;
      taken = file == null ? List.of() : plan(file, planning).methods();
      inSupertypes.put(supertype.getName(), taken);
    }
    return taken;
  }
}
