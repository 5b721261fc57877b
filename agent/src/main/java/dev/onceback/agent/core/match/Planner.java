package dev.onceback.agent.core.match;

import static net.bytebuddy.matcher.ElementMatchers.hasSignature;
import static net.bytebuddy.matcher.ElementMatchers.isAbstract;
import static net.bytebuddy.matcher.ElementMatchers.isNative;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.not;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.Handling;
import dev.onceback.internal.description.Member;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.MethodList;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.matcher.ElementMatcher;
import org.jspecify.annotations.Nullable;

/** Applies the rules to classes. Any number of threads may use one. */
public final class Planner {
  private final List<Rule> rules;
  private final @Nullable CandidateFilter filter;
  private final TypeResolver types;
  private final Map<String, Boolean> bequeaths = new ConcurrentHashMap<>();
  private final Map<String, List<CallbackMethod>> inSupertypes = new ConcurrentHashMap<>();

  /** Gives a reason for every method that it passes over. */
  public Planner(List<Rule> rules, ClassSource source) {
    this(rules, source, null);
  }

  /**
   * Where only a wildcard has chosen a method, it is not looked into unless it passes the filter.
   */
  public Planner(List<Rule> rules, ClassSource source, @Nullable CandidateFilter filter) {
    this.rules = rules;
    this.filter = filter;
    this.types = new TypeResolver(source);
  }

  public TypeResolver types() {
    return types;
  }

  /**
   * Whether a class that only wildcards have chosen needs a plan: it declares a candidate, or
   * inherits a method that is taken.
   */
  public boolean mayTakeFrom(byte[] classFile) {
    try {
      ClassHeader header = new ClassHeader(classFile);
      return filter == null || filter.declaresCandidate(header) || anyHasTaken(header.supertypes());
    } catch (IndexOutOfBoundsException damaged) {
      return true; // Its plan says so.
    }
  }

  private boolean anyHasTaken(List<String> supertypes) {
    for (String name : supertypes) {
      Boolean known = bequeaths.get(name);
      if (known == null) {
        known = false;
        TypeDescription type = types.find(name);
        for (String ancestor : type == null ? Set.<String>of() : types.supertypes(type)) {
          TypeDescription found = types.find(ancestor);
          known |= found != null && !takenIn(found, new HashSet<>()).isEmpty();
        }
        bequeaths.put(name, known);
      }
      if (known) {
        return true;
      }
    }
    return false;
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
    Recogniser recogniser = new Recogniser(evidence, this::isChosen);
    for (MethodDescription.InDefinedShape method : file.type().getDeclaredMethods()) {
      if (TypeResolver.isInSource(method) && !method.getParameters().isEmpty()) {
        decide(file, method, recogniser, applicable, taken, passedOver);
      }
    }
    RuleFit fit = new RuleFit(taken, types);
    warnings.addAll(fit.warnings());
    if (!taken.isEmpty() && planning.add(file.name())) {
      taken =
          new OverloadPlanner(file.type(), types, inherited(file, planning), fit, warnings)
              .plan(taken);
      planning.remove(file.name());
    }
    if (applicable.isEmpty()
        && !NameFilter.isOffLimits(file.type().getInternalName())
        && planning.add(file.name())) {
      taken = handlersIn(file, recogniser, planning);
      planning.remove(file.name());
    }
    List<CallbackMethod> inherited =
        !applicable.isEmpty() && planning.isEmpty()
            ? overrides(file, evidence, planning, warnings)
            : List.of();
    return new Plan(
        file,
        taken,
        inherited,
        passedOver,
        withdrawals(file, taken, inherited, evidence),
        fit.refusals(),
        warnings);
  }

  private static List<Plan.Withdrawal> withdrawals(
      ClassFile file,
      List<CallbackMethod> declared,
      List<CallbackMethod> inherited,
      EvidenceReader evidence) {
    List<CallbackMethod> taken = new ArrayList<>(declared);
    taken.addAll(inherited);
    Set<String> callbackTypes = new HashSet<>();
    List<Plan.Withdrawal> own = new ArrayList<>();
    for (CallbackMethod method : taken) {
      String type = method.shape().slots().get(0).type();
      if (method.handling().identity() != null
          && !method.handling().inbound()
          && callbackTypes.add(type)) {
        own.addAll(evidence.withdrawalsOf(type));
      }
    }
    if (!own.isEmpty()) {
      own.removeIf(each ->
          !each.certain()
              || each.method().isAbstract()
              || !each.method().getDeclaringType().equals(file.type()));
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
      Recogniser recogniser,
      List<Rule> applicable,
      List<CallbackMethod> taken,
      List<Plan.PassedOver> passedOver) {
    Plan.PassedOver passed = null;
    boolean leftToPreset = false;
    CallbackMethod inferred = null;
    for (Rule rule : applicable) {
      ClassPattern pattern = firstMatch(rule.selection().includes(), file.type(), method, true);
      Recogniser.Decision decision =
          pattern == null
                  || (leftToPreset && rule.guardsBoundary())
                  || isFilteredOut(method, rule, pattern)
              ? null
              : recogniser.decide(method, rule, pattern);
      if (decision == null) {
        continue;
      }
      CallbackMethod found = decision.taken();
      if (firstMatch(rule.selection().excludes(), file.type(), method, false) != null) {
        leftToPreset |= rule.preset() != null;
        passed = passed == null ? new Plan.PassedOver(method, "it is excluded") : passed;
      } else if (found == null) {
        passed = passed == null ? decision.passedOver() : passed;
      } else if (!found.verdict().inferred()) {
        taken.add(found);
        return;
      } else {
        // A later rule may know better.
        boolean senior =
            inferred == null
                || found
                        .verdict()
                        .seniority()
                        .tier()
                        .compareTo(inferred.verdict().seniority().tier())
                    < 0;
        inferred = senior ? found : inferred;
      }
    }
    if (inferred != null) {
      taken.add(inferred);
    } else if (passed != null) {
      passedOver.add(passed);
    }
  }

  private boolean isFilteredOut(MethodDescription method, Rule rule, ClassPattern pattern) {
    return filter != null
        && !rule.isParticular(pattern)
        && !filter.mayTakeCallback(method.getModifiers(), method.getDescriptor());
  }

  /** Whether anything could be taken from a supertype, without reading its code. */
  private boolean mayDeclareTaken(TypeDescription type) {
    for (Rule rule : rulesFor(type, new ArrayList<>())) {
      for (MethodDescription method : type.getDeclaredMethods()) {
        ClassPattern pattern = firstMatch(rule.selection().includes(), type, method, true);
        if (pattern != null && !isFilteredOut(method, rule, pattern)) {
          return true;
        }
      }
    }
    return false;
  }

  /** An application's handlers: its methods that override those which {@code library} takes. */
  private List<CallbackMethod> handlersIn(
      ClassFile file, Recogniser recogniser, Set<String> planning) {
    Map<String, CallbackMethod> handlers = new LinkedHashMap<>();
    List<Generic> ancestors = types.ancestors(file.type());
    for (Generic ancestor : ancestors.subList(1, ancestors.size())) {
      for (CallbackMethod theirs : takenIn(ancestor.asErasure(), planning)) {
        if (!theirs.rule().guardsBoundary()
            || !theirs.method().isVirtual()
            || theirs.shape().slots().size() > 1) {
          continue;
        }
        String identity =
            new ResolvedMethod(theirs.method(), Generics.bindingsOf(ancestor), types).identity();
        for (MethodDescription.InDefinedShape own :
            file.type().getDeclaredMethods().filter(named(theirs.method().getName()))) {
          if (TypeResolver.isInSource(own)
              && !own.isAbstract()
              && new ResolvedMethod(own, Map.of(), types).identity().equals(identity)
              && firstMatch(theirs.rule().selection().excludes(), file.type(), own, false)
                  == null) {
            handlers.putIfAbsent(identity, recogniser.inbound(own, theirs));
          }
        }
      }
    }
    return List.copyOf(handlers.values());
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

  /** The inherited methods that a class must override in order to guard them as it needs. */
  private List<CallbackMethod> overrides(
      ClassFile file, EvidenceReader evidence, Set<String> planning, List<String> warnings) {
    List<CallbackMethod> overrides =
        new ArrayList<>(inheritedBodies(file.type(), evidence, planning, warnings));
    if (!file.type().isInterface()) {
      addComparedBodies(file.type(), evidence, planning, overrides);
    }
    return overrides;
  }

  /**
   * A superclass's method wraps its callback, and cannot know that this class compares what it
   * kept. An override watches the callback in place, and the superclass's guard then lets it by.
   */
  private void addComparedBodies(
      TypeDescription type,
      EvidenceReader evidence,
      Set<String> planning,
      List<CallbackMethod> overrides) {
    List<Generic> ancestors = types.ancestors(type);
    for (Generic ancestor : ancestors.subList(1, ancestors.size())) {
      for (CallbackMethod theirs :
          ancestor.isInterface()
              ? List.<CallbackMethod>of()
              : takenIn(ancestor.asErasure(), planning)) {
        MethodDescription.InDefinedShape body = theirs.method();
        if (theirs.rule().preset() == null
            && theirs.handling().identity() == null
            && body.isPublic()
            && body.isVirtual()
            && canOverride(body)
            && body.equals(bodyOf(body, ancestors))
            && evidence.file().code().mayCompare()) {
          Handling handling = evidence.handling(body, theirs.shape(), this::isChosen);
          if (handling.identity() != null) {
            overrides.add(theirs.overriding(body, handling));
          }
        }
      }
    }
  }

  /** An override would hide annotations from reflection. */
  private static boolean canOverride(MethodDescription body) {
    return !body.isFinal() && body.getDeclaredAnnotations().isEmpty();
  }

  /**
   * A class may implement a chosen interface with a method of a superclass that is not chosen. It
   * is then given an override to guard.
   */
  private List<CallbackMethod> inheritedBodies(
      TypeDescription type, EvidenceReader evidence, Set<String> planning, List<String> warnings) {
    Generic superClass = type.getSuperClass();
    if (superClass == null
        || type.getInterfaces().isEmpty()
        || superClass.asErasure().getName().startsWith("java.")) {
      return List.of();
    }
    Map<MethodDescription, CallbackMethod> found = new LinkedHashMap<>();
    List<Generic> ancestors = types.ancestors(type);
    for (Generic ancestor : ancestors) {
      for (CallbackMethod promised :
          ancestor.isInterface()
              ? takenIn(ancestor.asErasure(), planning)
              : List.<CallbackMethod>of()) {
        MethodDescription.InDefinedShape body =
            promised.rule().preset() == null ? bodyOf(promised.method(), ancestors) : null;
        if (body == null
            || body.getDeclaringType().equals(type)
            || isChosen(body.getDeclaringType())) {
          continue;
        }
        if (!canOverride(body)) {
          warnings.add(
              "%s inherits %s from %s, which no pattern chooses, so it is not guarded. Add %3$s to include."
                  .formatted(type.getName(), body.getName(), body.getDeclaringType().getName()));
        } else {
          Handling handling = evidence.handling(body, promised.shape(), this::isChosen);
          found.putIfAbsent(body, promised.overriding(body, handling));
        }
      }
    }
    return List.copyOf(found.values());
  }

  private boolean isChosen(TypeDescription type) {
    return !rulesFor(type, new ArrayList<>()).isEmpty();
  }

  private static MethodDescription.@Nullable InDefinedShape bodyOf(
      MethodDescription wanted, List<Generic> ancestors) {
    ElementMatcher<MethodDescription> body =
        hasSignature(wanted.asSignatureToken()).and(not(isAbstract().or(isNative())));
    for (Generic ancestor : ancestors) {
      MethodList<MethodDescription.InDefinedShape> bodies =
          ancestor.asErasure().getDeclaredMethods().filter(body);
      if (!ancestor.isInterface() && !bodies.isEmpty()) {
        return bodies.get(0);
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
      ClassFile file = mayDeclareTaken(supertype) ? types.read(supertype.getName()) : null;
      taken = file == null ? List.of() : plan(file, planning).methods();
      inSupertypes.put(supertype.getName(), taken);
    }
    return taken;
  }
}
