package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Member;
import dev.onceback.agent.core.config.Rule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Applies the rules to classes. Any number of threads may use one. */
public final class Planner {
  private final List<Rule> rules;
  private final TypePool pool;
  private final Map<String, List<CallbackMethod>> inSupertypes = new ConcurrentHashMap<>();

  public Planner(List<Rule> rules, TypePool pool) {
    this.rules = rules;
    this.pool = pool;
  }

  public TypePool pool() {
    return pool;
  }

  /** Plans a class, which must have been read with its code. */
  public Plan plan(ClassFile file) {
    return plan(file, new HashSet<>());
  }

  private Plan plan(ClassFile file, Set<String> planning) {
    List<CallbackMethod> taken = new ArrayList<>();
    List<Plan.PassedOver> passedOver = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    Set<String> supertypes = new HashSet<>();
    List<Rule> applicable = rulesFor(file, supertypes, warnings);
    for (MethodInfo method : applicable.isEmpty() ? List.<MethodInfo>of() : file.methods()) {
      if (method.isInSource() && !method.descriptor().startsWith("()")) {
        decide(file, supertypes, method, applicable, taken, passedOver);
      }
    }
    if (!taken.isEmpty() && planning.add(file.name())) {
      taken = new OverloadPlanner(file, pool, inherited(file, planning), warnings).plan(taken);
      planning.remove(file.name());
    }
    if (!applicable.isEmpty() && planning.isEmpty()) {
      warnOfInheritedBodies(file, planning, warnings);
    }
    return new Plan(file, taken, passedOver, warnings);
  }

  /** The rules with a pattern for this class. Fills in its supertypes if any pattern needs them. */
  private List<Rule> rulesFor(ClassFile file, Set<String> supertypes, List<String> warnings) {
    List<Rule> applicable = new ArrayList<>();
    for (Rule rule : NameFilter.isOffLimits(file.name()) ? List.<Rule>of() : rules) {
      if (firstMatch(rule.selection().includes(), file, supertypes, null, true) != null) {
        Member missing = missingRequirement(rule);
        if (missing == null) {
          applicable.add(rule);
        } else {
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
      ClassFile file = pool.find(required);
      boolean found = file != null && required.method() == null;
      for (MethodInfo method : file == null ? List.<MethodInfo>of() : file.methods()) {
        found |=
            method.name().equals(required.method())
                && (required.arity() < 0 || required.arity() == method.parameters().size());
      }
      if (!found) {
        return required;
      }
    }
    return null;
  }

  private void decide(
      ClassFile file,
      Set<String> supertypes,
      MethodInfo method,
      List<Rule> applicable,
      List<CallbackMethod> taken,
      List<Plan.PassedOver> passedOver) {
    String reason = null;
    for (Rule rule : applicable) {
      ClassPattern pattern =
          firstMatch(rule.selection().includes(), file, supertypes, method, true);
      if (pattern == null) {
        continue;
      }
      boolean named = pattern.method() != null;
      boolean described =
          rule.description().namesMethods()
              || rule.description().status() != null
              || rule.description().error() != null;
      ShapeFinder finder = new ShapeFinder(file, method, rule, pool);
      ShapeFinder.Candidate candidate =
          named || described || !rule.selection().callbacks().isEmpty()
              ? finder.anywhere()
              : finder.trailing();
      if (candidate == null) {
        continue;
      }
      String objection =
          firstMatch(rule.selection().excludes(), file, supertypes, method, false) != null
              ? "it is excluded"
              : !callsWhatItMust(method, rule)
                  ? "its body calls nothing that the rule's 'calls' names"
                  : named ? null : ListenerHeuristics.about(file, method, candidate, described);
      if (objection == null) {
        taken.add(new CallbackMethod(file, method, rule, pattern, candidate.shape(), null, ""));
        return;
      }
      reason = reason == null ? objection : reason;
    }
    if (reason != null) {
      passedOver.add(new Plan.PassedOver(method, reason));
    }
  }

  /** The first pattern that matches, preferring one that names the method. A null method is any. */
  private @Nullable ClassPattern firstMatch(
      List<ClassPattern> patterns,
      ClassFile file,
      Set<String> supertypes,
      @Nullable MethodInfo method,
      boolean choosing) {
    ClassPattern found = null;
    for (ClassPattern pattern : patterns) {
      if ((method != null && !pattern.matchesMethod(method.name()))
          || (choosing && !pattern.mayChoose(file.name()))) {
        continue;
      }
      if (pattern.subtypes() && supertypes.isEmpty()) {
        supertypes.addAll(pool.supertypes(file));
      }
      if (pattern.subtypes()
          ? TypePool.matchesAny(pattern, supertypes)
          : pattern.matchesName(file.name())) {
        if (pattern.method() != null) {
          return pattern;
        }
        found = found == null ? pattern : found;
      }
    }
    return found;
  }

  private static boolean callsWhatItMust(MethodInfo method, Rule rule) {
    for (ClassPattern wanted : rule.selection().calls()) {
      for (String[] call : method.calls) {
        if (wanted.matchesName(call[0]) && wanted.matchesMethod(call[1])) {
          return true;
        }
      }
    }
    return rule.selection().calls().isEmpty();
  }

  /** A class may implement a chosen interface with a method of a superclass that is not chosen. */
  private void warnOfInheritedBodies(ClassFile file, Set<String> planning, List<String> warnings) {
    List<JavaType> direct = file.signature().types();
    if (file.isInterface() || direct.size() < 2 || direct.get(0).className().startsWith("java/")) {
      return;
    }
    List<TypePool.Ancestor> ancestors = pool.ancestors(file, file.type());
    for (TypePool.Ancestor ancestor : ancestors) {
      for (CallbackMethod promised :
          ancestor.file().isInterface()
              ? takenIn(ancestor.file(), planning)
              : List.<CallbackMethod>of()) {
        ClassFile body =
            promised.rule().preset() == null ? classWithBody(promised.method(), ancestors) : null;
        if (body != null
            && !body.name().equals(file.name())
            && rulesFor(body, new HashSet<>(), new ArrayList<>()).isEmpty()) {
          String base = body.name().replace('/', '.');
          warnings.add(
              file.name().replace('/', '.')
                  + " inherits "
                  + promised.method().name()
                  + " from "
                  + base
                  + ", which no pattern chooses, so it is not guarded. Add "
                  + base
                  + " to include.");
        }
      }
    }
  }

  private static @Nullable ClassFile classWithBody(
      MethodInfo wanted, List<TypePool.Ancestor> ancestors) {
    for (TypePool.Ancestor ancestor : ancestors) {
      for (MethodInfo method :
          ancestor.file().isInterface() ? List.<MethodInfo>of() : ancestor.file().methods()) {
        if (method.hasBody()
            && method.name().equals(wanted.name())
            && method.descriptor().equals(wanted.descriptor())) {
          return ancestor.file();
        }
      }
    }
    return null;
  }

  /** The methods for which a supertype declares an overload. */
  private List<OverloadPlanner.Inherited> inherited(ClassFile file, Set<String> planning) {
    List<OverloadPlanner.Inherited> inherited = new ArrayList<>();
    List<TypePool.Ancestor> ancestors = pool.ancestors(file, file.type());
    for (TypePool.Ancestor ancestor : ancestors.subList(1, ancestors.size())) {
      for (CallbackMethod method : takenIn(ancestor.file(), planning)) {
        if (method.overload() != null) {
          inherited.add(
              new OverloadPlanner.Inherited(
                  method,
                  method.overload(),
                  ResolvedMethod.of(method.method(), ancestor.bindings()).identity()));
        }
      }
    }
    return inherited;
  }

  private List<CallbackMethod> takenIn(ClassFile supertype, Set<String> planning) {
    List<CallbackMethod> taken = inSupertypes.get(supertype.name());
    if (taken == null) {
      boolean chosen = !rulesFor(supertype, new HashSet<>(), new ArrayList<>()).isEmpty();
      ClassFile withCode = chosen ? pool.read(supertype.name(), true) : null;
      taken = withCode == null ? List.of() : plan(withCode, planning).methods();
      inSupertypes.put(supertype.name(), taken);
    }
    return taken;
  }
}
